;; The library passes on all of compatibility/mlist.

;;; The same as list->mlist in compatibility/mlist.
(define list->mlist compatibility:list->mlist)

;;; The same as mlist->list in compatibility/mlist.
(define mlist->list compatibility:mlist->list)

;;; The same as mlist in compatibility/mlist.
(define mlist compatibility:mlist)

;;; The same as mlist? in compatibility/mlist.
(define mlist? compatibility:mlist?)

;;; The same as mlistof in compatibility/mlist.
(define mlistof compatibility:mlistof)

;;; The same as mlength in compatibility/mlist.
(define mlength compatibility:mlength)

;;; The same as mlist-tail in compatibility/mlist.
(define mlist-tail compatibility:mlist-tail)

;;; The same as mlist-ref in compatibility/mlist.
(define mlist-ref compatibility:mlist-ref)

;;; The same as mappend in compatibility/mlist.
(define mappend compatibility:mappend)

;;; The same as mappend! in compatibility/mlist.
(define mappend! compatibility:mappend!)

;;; The same as mreverse in compatibility/mlist.
(define mreverse compatibility:mreverse)

;;; The same as mreverse! in compatibility/mlist.
(define mreverse! compatibility:mreverse!)

;;; The same as mmap in compatibility/mlist.
(define mmap compatibility:mmap)

;;; The same as mfor-each in compatibility/mlist.
(define mfor-each compatibility:mfor-each)

;;; The same as mmember in compatibility/mlist.
(define mmember compatibility:mmember)

;;; The same as mmemv in compatibility/mlist.
(define mmemv compatibility:mmemv)

;;; The same as mmemq in compatibility/mlist.
(define mmemq compatibility:mmemq)

;;; The same as massoc in compatibility/mlist.
(define massoc compatibility:massoc)

;;; The same as massv in compatibility/mlist.
(define massv compatibility:massv)

;;; The same as massq in compatibility/mlist.
(define massq compatibility:massq)
