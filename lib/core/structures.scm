;; MIT Scheme's define-structure, and records whose types are made while the program runs.

;;; (define-structure name field ...) defines make-name, name?, name-field and set-name-field!. A field
;;; may be (field default), and then may add read-only #t. The name may be (name option ...), with the
;;; options constructor, keyword-constructor, copier, predicate, conc-name, type, named and initial-offset.
(define-syntax define-structure
  (er-macro-transformer (lambda (form rename compare) (%structure-definitions form rename))))

;; Each option as a list that starts with its name.
(define (%structure-options options)
  (map (lambda (option)
         (let ((parts (if (pair? option) option (list option))))
           (if (not (and (list? parts)
                         (identifier? (car parts))
                         (memq (identifier->symbol (car parts))
                               '(constructor keyword-constructor copier predicate conc-name type named
                                 initial-offset type-descriptor print-procedure safe-accessors))))
               (%syntax-error option "define-structure has no such option"))
           (cons (identifier->symbol (car parts)) (cdr parts))))
       options))

;; Each field as (name default read-only?).
(define (%structure-fields fields)
  (let next ((fields fields) (parsed '()))
    (if (null? fields)
        (reverse parsed)
        (let ((parts (if (pair? (car fields)) (car fields) (list (car fields)))))
          (if (not (and (list? parts) (identifier? (car parts))))
              (%syntax-error (car fields) "a field is a name, or (name default option ...)"))
          (if (assq (car parts) parsed) (%syntax-error (car fields) "two fields have this name"))
          (let* ((has-default? (pair? (cdr parts)))
                 (setting (and has-default? (memq 'read-only (strip-syntactic-closures (cddr parts)))))
                 (read-only? (and setting (pair? (cdr setting)) (not (%structure-no? (cadr setting))))))
            (next (cdr fields) (cons (list (car parts) (and has-default? (cadr parts)) read-only?) parsed)))))))

(define (%structure-no? value) (and (memq (strip-syntactic-closures value) '(#f false nil)) #t))

(define (%structure-definitions form rename)
  (let* ((head (and (list? form) (pair? (cdr form)) (cadr form)))
         (name (if (and (pair? head) (list? head)) (car head) head)))
    (if (not (identifier? name))
        (%syntax-error form "define-structure needs a name" "write (define-structure name field ...)"))
    (%structure-expansion name (%structure-options (if (pair? head) (cdr head) '()))
                          (%structure-fields (cddr form)) rename)))

(define (%structure-expansion name options fields rename)
  (define (setting option usual)
    (let ((found (assq option options))) (if (and found (pair? (cdr found))) (cadr found) usual)))
  (define (spelt . parts) (apply %identifier-like name parts))
  (define (quoted datum) (list (rename 'quote) datum))
  (define (chosen option usual)
    (let ((choice (setting option usual)))
      (cond ((%structure-no? choice) #f)
            ((identifier? choice) choice)
            (else (%syntax-error choice "this option of define-structure takes a name")))))
  (define (procedure name formals body)
    `(,(rename 'define) ,name (,(rename '%generated-lambda) ,formals ,body)))
  (let* ((type (strip-syntactic-closures (setting 'type #f)))
         (tagged? (and type (assq 'named options) #t))
         (offset (setting 'initial-offset 0))
         (descriptor (rename 'descriptor))
         (object (rename 'structure))
         (value (rename 'value))
         (names (map car fields))
         (prefix (let ((prefix (setting 'conc-name (spelt name "-")))) (if (%structure-no? prefix) "" prefix)))
         (constructors (filter (lambda (each) (memq (car each) '(constructor keyword-constructor))) options)))
    (define (built parts)
      (if type
          `(,(rename type) ,@(if tagged? (list descriptor) '()) ,@(make-list offset #f) ,@parts)
          `(,(rename '%record) ,descriptor ,@parts)))
    (define (constructor option)
      (let ((called (if (pair? (cdr option)) (cadr option) (spelt "make-" name))))
        (cond ((not (identifier? called)) (%syntax-error called "a constructor needs a name"))
              ((eq? (car option) 'keyword-constructor)
               (procedure called value
                          `(,(rename 'begin)
                            (,(rename '%check-keyword-list) ,(quoted called) ,value ,(quoted names))
                            ,(built (map (lambda (field)
                                           `(,(rename '%keyword-setting) ,value ,(quoted (car field))
                                             (,(rename 'lambda) () ,(cadr field))))
                                         fields)))))
              ((< (length option) 3) (procedure called names (built names)))
              (else (procedure called (caddr option)
                               (built (%structure-initial-values fields (caddr option) rename)))))))
    (define (accessors field index)
      (let ((getter (spelt prefix (car field)))
            (setter (spelt "set-" prefix (car field) "!"))
            (place (+ index offset (if tagged? 1 0))))
        (cons (procedure getter (list object)
                         (if type
                             `(,(rename (symbol-append type '-ref)) ,object ,place)
                             `(,(rename '%record-ref) ,object ,descriptor ,index ,(quoted getter))))
              (if (caddr field)
                  '()
                  (list (procedure setter (list object value)
                                   (if type
                                       `(,(rename (symbol-append type '-set!)) ,object ,place ,value)
                                       `(,(rename '%record-set!) ,object ,descriptor ,index ,value
                                         ,(quoted setter)))))))))
    (if (not (memq type '(#f vector list)))
        (%syntax-error (setting 'type #f) "the type of a structure is vector or list"))
    (if (not (and (exact-nonnegative-integer? offset) (< offset 1000) (or type (= offset 0))))
        (%syntax-error offset "initial-offset takes a small count, and needs the option type"))
    (if (not (or (string? prefix) (identifier? prefix))) (%syntax-error prefix "conc-name takes a name or #f"))
    (let ((predicate (and (or tagged? (not type)) (chosen 'predicate (spelt name "?"))))
          (copier (and (assq 'copier options) (chosen 'copier (spelt "copy-" name)))))
      `(,(rename 'begin)
        (,(rename 'define) ,descriptor
         ,(let ((usual `(,(rename 'make-record-type) ,(quoted name) ,(quoted names))))
            (if tagged? (setting 'named usual) usual)))
        (,(rename 'define) ,(or (chosen 'type-descriptor #f) (spelt "rtd:" name)) ,descriptor)
        ,@(map constructor (if (null? constructors) '((constructor)) constructors))
        ,@(append-map accessors fields (iota (length fields)))
        ,@(if predicate
              (list (procedure predicate (list object)
                               (if type
                                   `(,(rename '%tagged-structure?) ,object ,(quoted type) ,descriptor)
                                   `(,(rename '%record-is?) ,object ,descriptor))))
              '())
        ,@(if copier
              (list (procedure copier (list object) `(,(rename (symbol-append (or type 'record) '-copy)) ,object)))
              '())))))

;; What a constructor with these parameters puts in each field.
(define (%structure-initial-values fields formals rename)
  (let ((given (let walk ((formals formals))
                 (cond ((pair? formals) (cons (car formals) (walk (cdr formals))))
                       ((null? formals) '())
                       (else (list formals))))))
    (map (lambda (field)
           (let ((name (car field)))
             (cond ((not (memq name given)) (cadr field))
                   ((memq name (or (memq '#!optional given) '()))
                    `(,(rename 'if) (,(rename 'default-object?) ,name) ,(cadr field) ,name))
                   (else name))))
         fields)))

(define (%tagged-structure? value type tag)
  (if (eq? type 'list)
      (and (pair? value) (eq? (car value) tag))
      (and (vector? value) (> (vector-length value) 0) (eq? (vector-ref value 0) tag))))

;; A keyword list has symbols and their values by turns.
(define (%check-keyword-list who settings known)
  (cond ((null? settings))
        ((not (memq (car settings) known)) (%error who "there is no such keyword:" (car settings)))
        ((null? (cdr settings)) (%error who "a value must follow the keyword" (car settings)))
        (else (%check-keyword-list who (cddr settings) known))))

(define (%keyword-setting settings keyword otherwise)
  (cond ((null? settings) (otherwise))
        ((eq? (car settings) keyword) (cadr settings))
        (else (%keyword-setting (cddr settings) keyword otherwise))))

;;; A new record type with a name and a list of field names.
(define (make-record-type name fields)
  (if (not (and (list? fields) (every symbol? fields))) (%wrong-type 'make-record-type "a list of symbols" fields))
  (%record 'record-type (symbol name) (list-copy fields)))

;;; Whether the value is a record type.
(define (record-type? value) (%record-is? value 'record-type))

;;; Whether the value is a record of a type that the program has made.
(define (record? value) (record-type? (%record-type value)))

;;; The type of a record.
(define (record-type-descriptor record)
  (if (record? record) (%record-type record) (%wrong-type 'record-type-descriptor "a record" record)))

;;; The name of a record type, as a symbol.
(define (record-type-name type) (%record-ref type 'record-type 0 'record-type-name))

;;; A list of the names of a record type's fields.
(define (record-type-field-names type) (list-copy (%record-ref type 'record-type 1 'record-type-field-names)))

(define (%field-index who type field)
  (or (list-index (lambda (name) (eq? name field)) (%record-ref type 'record-type 1 who))
      (%error who "the record type has no field" field)))

;;; A procedure that makes a record from all its fields, or from those listed; the others are #f.
(define (record-constructor type #!optional given)
  (let* ((fields (%record-ref type 'record-type 1 'record-constructor))
         (given (if (default-object? given) fields given)))
    (for-each (lambda (field) (%field-index 'record-constructor type field)) given)
    (lambda contents
      (if (not (= (length contents) (length given)))
          (%error (record-type-name type) "the constructor needs a value for each of the fields" given))
      (let ((entries (map cons given contents)))
        (apply %record type (map (lambda (field) (cond ((assq field entries) => cdr) (else #f))) fields))))))

;;; A procedure that tells whether a value is a record of this type.
(define (record-predicate type)
  (if (not (record-type? type)) (%wrong-type 'record-predicate "a record type" type))
  (lambda (value) (%record-is? value type)))

;;; A procedure that gives the named field of a record of this type.
(define (record-accessor type field)
  (let ((index (%field-index 'record-accessor type field)))
    (lambda (record) (%record-ref record type index field))))

;;; A procedure that changes the named field of a record of this type.
(define (record-modifier type field)
  (let ((index (%field-index 'record-modifier type field)))
    (lambda (record value) (%record-set! record type index value field))))

;;; A new record with the same type and fields as another.
(define (record-copy record)
  (if (not (record? record)) (%wrong-type 'record-copy "a record" record))
  (let ((type (%record-type record)))
    (apply %record type (list-tabulate (length (record-type-field-names type))
                                       (lambda (index) (%record-ref record type index 'record-copy))))))
