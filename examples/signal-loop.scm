;; A thermostat. The heater depends on the temperature, and the temperature on the heater.

(define outside 5.0)
(define wanted 20.0)

;; A signal that begins with a given value and then follows another, one step late. Every loop
;; needs one; its input is lazy because it does not exist yet.
(define (one-step-late start (signal lazy-memo)) (cons-stream start signal))

;; In a step, the room loses a tenth of its lead over the outside and gains what the heater gives.
(define (next-temperature degrees power) (+ degrees (* 0.1 (- outside degrees)) power))

;; The controller gives power in proportion to the error, plus a share of all the errors so far.
(define (room)
  (define temperature (one-step-late outside (stream-map next-temperature temperature power)))
  (define shortfall (stream-map (lambda (degrees) (- wanted degrees)) temperature))
  (define backlog (one-step-late 0.0 (add-streams backlog shortfall)))
  (define power (add-streams (scale-stream shortfall 0.3) (scale-stream backlog 0.1)))
  temperature)

(define (to-tenths x) (/ (round (* x 10)) 10))

(ss (stream-map to-tenths (room))) ;=> (5.0 9.5 13.7 17.3 20.0 22.0 23.1 23.6 23.6 23.2 ...)
(to-tenths (stream-ref (room) 200)) ;=> 20.0
