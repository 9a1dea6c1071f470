;; What readers use of (chicken sort) is among the default names.
