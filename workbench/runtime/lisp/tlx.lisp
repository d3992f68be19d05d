;;;; Reads .tlx files from SBCL, through the C library. It needs no other system.

(defpackage #:tlx
  (:use #:common-lisp #:sb-alien)
  (:export #:load-library #:open-analyser #:close-analyser #:with-analyser #:lookup
           #:analysis #:analysis-lexical #:analysis-gloss #:analysis-root #:analysis-pos
           #:analysis-derived-p #:analysis-unchecked-p #:analysis-weight
           #:tlx-error #:tlx-error-status))

(in-package #:tlx)

(define-alien-type utf8 (c-string :external-format :utf-8))

(define-alien-type nil
    (struct tlx-analysis (lexical utf8) (gloss utf8) (root utf8) (pos utf8) (derived int) (unchecked int)))

(defstruct analysis
  "One reading of a word. UNCHECKED-P says that the description's word grammar might refuse it.
WEIGHT is NIL if the description has no weights."
  lexical gloss root pos derived-p unchecked-p weight)

(defstruct (analyser (:constructor %make-analyser (file)))
  file)

(define-condition tlx-error (error)
  ((status :initarg :status :reader tlx-error-status)
   (subject :initarg :subject :reader subject)
   (message :initarg :message :reader message))
  (:report (lambda (condition stream) (format stream "~a: ~a" (subject condition) (message condition)))))

(defmacro call (name result &rest arguments)
  "Call a C function, which is looked for only then. Each argument is a type and a value."
  `(alien-funcall (sap-alien (sb-sys:int-sap (or (sb-sys:find-dynamic-foreign-symbol-address ,name)
                                                 (error "Call TLX:LOAD-LIBRARY first.")))
                             (function ,result ,@(mapcar #'first arguments)))
                  ,@(mapcar #'second arguments)))

(defun check (status subject)
  (unless (zerop status)
    (error 'tlx-error :status status :subject subject :message (call "tlx_message" utf8 (int status)))))

(defun load-library (path)
  "Load the shared library that was compiled from the C sources."
  (load-shared-object (truename path)))

(defun open-analyser (path)
  "Map a built file. Threads may share the result."
  (with-alien ((file system-area-pointer))
    (check (call "tlx_open" int
                 (utf8 (sb-ext:native-namestring (merge-pathnames path)))
                 (unsigned-int 0)
                 ((* system-area-pointer) (addr file)))
           path)
    (%make-analyser file)))

(defun close-analyser (analyser)
  (let ((file (shiftf (analyser-file analyser) nil)))
    (when file
      (call "tlx_close" void (system-area-pointer file)))))

(defmacro with-analyser ((name path) &body body)
  `(let ((,name (open-analyser ,path)))
     (unwind-protect (progn ,@body)
       (close-analyser ,name))))

(defun weight (search index)
  (let ((weight (call "tlx_weight" double (system-area-pointer search) (size-t index))))
    (unless (sb-ext:float-nan-p weight)
      weight)))

(defun copy-out (search found count)
  (loop for n below count
        for each = (deref (the (alien (* (struct tlx-analysis))) found) n)
        collect (make-analysis :lexical (slot each 'lexical) :gloss (slot each 'gloss)
                               :root (slot each 'root) :pos (slot each 'pos)
                               :derived-p (/= 0 (slot each 'derived))
                               :unchecked-p (/= 0 (slot each 'unchecked))
                               :weight (weight search n))))

(defun lookup (analyser word &key (derive :fallback))
  "The analyses of WORD. DERIVE is :NEVER, :FALLBACK or :ALWAYS."
  (let* ((file (or (analyser-file analyser) (error "This analyser is closed.")))
         (mode (ecase derive (:never 0) (:fallback 1) (:always 2)))
         (bytes (sb-ext:string-to-octets (sb-unicode:normalize-string word :nfc) :external-format :utf-8))
         (search (call "tlx_search_new" system-area-pointer)))
    (when (zerop (sb-sys:sap-int search))
      (error "There is not enough memory."))
    (unwind-protect
         (with-alien ((found (* (struct tlx-analysis))) (count size-t))
           (check (sb-sys:with-pinned-objects (bytes)
                    (call "tlx_lookup" int
                          (system-area-pointer file) (system-area-pointer search)
                          (system-area-pointer (sb-sys:vector-sap bytes)) (size-t (length bytes)) (int mode)
                          ((* (* (struct tlx-analysis))) (addr found)) ((* size-t) (addr count))))
                  word)
           (copy-out search found count))
      (call "tlx_search_free" void (system-area-pointer search)))))
