;; struct and define-struct.
;;
;; A struct's name has a fact, its layout, which match, struct-copy and child structs read:
;; (descriptor predicate guarded? field ...), with the parent's fields first. A field is
;; (name accessor), or (name accessor value) if the constructor fills it in by itself.

(define (%struct-descriptor name fields parent kind guard) (%record 'record-type name fields parent kind guard))

(define %prefab-types (make-equal-hash-table))

;; Prefab types of the same name and shape are one type.
(define (%prefab-descriptor name fields parent kind guard)
  (let ((key (list name (length fields) parent)))
    (hash-table-update!/default %prefab-types key values (%struct-descriptor name fields parent kind guard))
    (hash-table-ref %prefab-types key)))

(define (%descriptor-part descriptor index) (%record-ref descriptor 'record-type index 'struct))

(define (%struct-layout name rename)
  (or (%fact name 'struct-layout)
      (and (assq (%spelling name) %exn-parents)
           (%code rename ((%exn-type ',name) ,(rename (symbol-append (%spelling name) '?)) #f
                          (message exn-message) (continuation-marks exn-continuation-marks))))))

(define (%known-layout name rename)
  (or (%struct-layout name rename) (%syntax-error name "this is not the name of a struct")))

(define (%layout-fields layout) (cdddr layout))

;;; (struct name (field ...) option ...) defines the constructor name, the predicate name? and an
;;; accessor name-field for each field. A parent may follow the name. The options are #:transparent,
;;; #:prefab, #:mutable, #:guard, #:constructor-name, #:extra-constructor-name and #:auto-value.
(define-syntax struct
  (er-macro-transformer
   (lambda (form rename compare)
     (cond ((and (%list-of-at-least? 4 form) (identifier? (caddr form)))
            (%define-struct form (cadr form) (caddr form) (cadddr form) (cddddr form) #f rename))
           ((%list-of-at-least? 3 form) (%define-struct form (cadr form) #f (caddr form) (cdddr form) #f rename))
           (else (%malformed form (car form) "(struct point (x y))"))))))

;;; Like struct, but the constructor is also make-name, and a parent is given as (name parent).
(define-syntax define-struct
  (er-macro-transformer
   (lambda (form rename compare)
     (cond ((not (%list-of-at-least? 3 form)) (%malformed form (car form) "(define-struct point (x y))"))
           ((%list-of-exactly? 2 (cadr form))
            (%define-struct form (caadr form) (cadadr form) (caddr form) (cdddr form) #t rename))
           (else (%define-struct form (cadr form) #f (caddr form) (cdddr form) #t rename))))))

;; An association list, with #t for an option that takes no value.
(define (%struct-options options)
  (if (null? options)
      '()
      (let ((option (car options)))
        (case option
          ((#:transparent #:prefab #:mutable #:authentic #:sealed #:omit-define-syntaxes)
           (cons (cons option #t) (%struct-options (cdr options))))
          ((#:guard #:constructor-name #:extra-constructor-name #:auto-value #:inspector #:reflection-name)
           (if (null? (cdr options)) (%syntax-error option "this option needs a value after it"))
           (cons (cons option (cadr options)) (%struct-options (cddr options))))
          (else (if (keyword? option)
                    (%lacking option (string-append "struct option #:" (keyword->string option)))
                    (%syntax-error option "an option of a struct is a keyword, such as #:transparent")))))))

(define (%field-name field) (if (pair? field) (car field) field))

(define (%field-has? field option) (and (pair? field) (memq option (cdr field))))

(define (%check-fields form name fields)
  (if (not (and (identifier? name) (list? fields) (every identifier? (map %field-name fields))))
      (%malformed form (car form) (string-append "(" (symbol->string (%spelling (car form))) " point (x y))")))
  (let check ((names (map %field-name fields)))
    (when (pair? names)
      (if (memq (car names) (cdr names)) (%syntax-error fields "two fields have the same name"))
      (check (cdr names)))))

(define (%define-struct form name parent own-fields option-forms has-make? rename)
  (%check-fields form name own-fields)
  (define options (%struct-options option-forms))
  (define (option key) (cond ((assq key options) => cdr) (else #f)))
  (define (named . parts) (apply %identifier-like name parts))
  (define (accessor field) (named name "-" (%field-name field)))
  (define (mutator field) (named "set-" name "-" (%field-name field) "!"))
  (define (mutable? field) (or (option '#:mutable) (%field-has? field '#:mutable)))
  (define (described field)
    (cons* (%field-name field) (accessor field) (if (%field-has? field '#:auto) (list (option '#:auto-value)) '())))
  (define parent-layout (and parent (%known-layout parent rename)))
  (define inherited (if parent (%layout-fields parent-layout) '()))
  (define fields (append inherited (map described own-fields)))
  (define descriptor (named "struct:" name))
  (define predicate (named name "?"))
  (define guarded? (and (or (option '#:guard) (and parent (caddr parent-layout))) #t))
  (define kind
    (cond ((option '#:prefab) 'prefab)
          ((or (option '#:transparent) (equal? (assq '#:inspector options) '(#:inspector . #f))) 'transparent)
          (else 'opaque)))
  (define other-constructors
    (remove (lambda (other) (or (not other) (eq? other name)))
            (list (or (option '#:constructor-name) (option '#:extra-constructor-name)
                      (and has-make? (named "make-" name))))))
  (define (field-procedures field index)
    (%code rename
           ((define ,(accessor field)
              (%generated-lambda (instance)
                (if (%record-is? instance ,descriptor)
                    (%record-ref instance ,descriptor ,index ',(accessor field))
                    (%struct-ref instance ,descriptor ,index ',(accessor field)))))
            ,@(if (mutable? field)
                  (%code rename
                         ((define ,(mutator field)
                            (%generated-lambda (instance value)
                              (%struct-set! instance ,descriptor ,index value ',(mutator field))))))
                  '()))))
  (%code rename
         (begin
           (define ,descriptor
             (,(rename (if (eq? kind 'prefab) '%prefab-descriptor '%struct-descriptor))
              ,(or (option '#:reflection-name) (%code rename ',name)) ',(map car fields)
              ,(and parent (car parent-layout)) ',kind ,(option '#:guard)))
           ,@(map (lambda (constructor)
                    (%code rename (define ,constructor ,(%struct-constructor descriptor fields guarded? rename))))
                  (cons name other-constructors))
           (define ,predicate
             (%generated-lambda (value) (or (%record-is? value ,descriptor) (%struct-is? value ,descriptor))))
           ,@(append-map field-procedures own-fields (iota (length own-fields) (length inherited)))
           (%define-fact ,name struct-layout (,descriptor ,predicate ,guarded? ,@fields))
           (%define-fact ,name struct-out
                         (,name ,descriptor ,predicate ,@other-constructors ,@(map accessor own-fields)
                                ,@(map mutator (filter mutable? own-fields)))))))

(define (%automatic? field) (pair? (cddr field)))

(define (%struct-constructor descriptor fields guarded? rename)
  (let* ((contents (map (lambda (field)
                          (if (%automatic? field)
                              (caddr field)
                              (%fresh-identifier (rename (%spelling (car field))))))
                        fields))
         (parameters (filter-map (lambda (field content) (and (not (%automatic? field)) content)) fields contents)))
    (%code rename
           (%generated-lambda ,parameters
             ,(if guarded?
                  (%code rename (%guarded-instance ,descriptor (list ,@contents)))
                  (%code rename (%record ,descriptor ,@contents)))))))

;; Each guard, from the type's own to its oldest ancestor's, may replace the fields that it knows.
(define (%guarded-instance descriptor contents)
  (let climb ((type descriptor) (contents contents))
    (cond ((not type) (apply %record descriptor contents))
          ((%descriptor-part type 4)
           => (lambda (guard)
                (let*-values (((known others) (split-at contents (length (%descriptor-part type 1))))
                              (checked (apply guard (append known (list (%descriptor-part descriptor 0))))))
                  (if (not (= (length checked) (length known)))
                      (%error (%descriptor-part type 0)
                              "its guard must give a value for each field, but gave" checked))
                  (climb (%descriptor-part type 2) (append checked others)))))
          (else (climb (%descriptor-part type 2) contents)))))

;;; (struct-copy name instance (field value) ...) is a copy of an instance with some fields replaced.
(define-syntax struct-copy
  (er-macro-transformer
   (lambda (form rename compare)
     (if (not (and (%list-of-at-least? 3 form) (every (lambda (change) (%list-of-at-least? 2 change)) (cdddr form))))
         (%malformed form (car form) "(struct-copy point p (x 3))"))
     (let ((fields (remove %automatic? (%layout-fields (%known-layout (cadr form) rename)))))
       (define (same-field? one other) (eq? (%spelling (car one)) (%spelling (car other))))
       (define (content field)
         (cond ((member field (cdddr form) same-field?) => (lambda (changes) (last (car changes))))
               (else (%code rename (,(cadr field) original)))))
       (for-each (lambda (change)
                   (if (not (member change fields same-field?))
                       (%syntax-error change "the struct has no such field")))
                 (cdddr form))
       (%code rename (let ((original ,(caddr form))) (,(cadr form) ,@(map content fields))))))))

;;; Whether the value is an instance of a struct that is transparent or prefab.
(define (struct? value)
  (let ((type (%struct-type value))) (and type (not (eq? (%descriptor-part type 3) 'opaque)))))

;;; A vector of struct:name and the fields of an instance, with ... for those that are hidden.
(define (struct->vector instance [hidden '...])
  (let ((type (or (%struct-type instance) (%wrong-type 'struct->vector "an instance of a struct" instance))))
    (apply vector
           (symbol-append 'struct: (%descriptor-part type 0))
           (if (struct? instance)
               (build-list (length (%descriptor-part type 1))
                           (lambda (index) (%record-ref instance type index 'struct->vector)))
               (list hidden)))))
