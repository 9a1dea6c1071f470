;; Plots of streams, lists, vectors and procedures.
(define-library (tarry plot)
  (export plot plot-picture picture? picture-shapes save-picture)
  (import (tarry core))
  (include "tarry/plot/series.scm" "tarry/plot/axes.scm" "tarry/plot/layout.scm")
  (begin
    ;;; Shows a plot of streams, lists, vectors and procedures, and gives the picture. A string names
    ;;; the series after it. The options are 'count, 'scale, 'from, 'to and 'title, each with a value.
    (define (plot . series-and-options) (%show-picture (plotted 'plot series-and-options)))

    ;;; Like plot, but the picture is not shown.
    (define (plot-picture . series-and-options) (plotted 'plot-picture series-and-options))

    (define (plotted who arguments)
      (let*-values (((sources option) (parse-arguments who arguments))
                    ((scale) (option 'scale 'linear))
                    ((log-x? log-y?) (values (eq? scale 'log-log) (not (eq? scale 'linear)))))
        (let ((all (map (lambda (source) (sample who (car source) (cdr source) option log-x? log-y?)) sources)))
          (if (not (any (lambda (series) (any pair? (series-points series))) all))
              (%error who (string-append "there is nothing to draw: " (why-nothing all log-y?))))
          (lay-out (option 'title #f) all (axis-for car all log-x?) (axis-for cdr all log-y?)))))

    (define (why-nothing all log?)
      (cond ((every (lambda (series) (null? (series-points series))) all) "there are no values")
            (log? "a logarithmic scale shows only finite numbers above zero")
            (else "no value is a finite real number")))))
