#lang racket
(struct animal (name))
(struct dog animal (breed))
(make-dog 'rex 'pug) ;!! struct names its constructor dog
(set-dog-breed! (dog 'rex 'pug) 'collie) ;!! only if the struct dog has #:mutable
(dog-name (dog 'rex 'pug)) ;!! read it with animal-name
(paint 1) ;!! paint needs (require sicp-pict)
(require "modules/private.ss")
(unshared) ;!! private.ss; that file must (provide unshared)
(shared ([ring (cons 1 ring)]) ring) ;!! Tarry does not have Racket's shared
(yield 1) ;!! called outside a generator
