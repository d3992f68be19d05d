;;;; A program that uses every name that this release's package TLX exports. The reader refuses a name after
;;;; one colon unless it is exported.
;;;;
;;;;     sbcl --script program.lisp tlx.lisp libtlx.so heads.tlx

(load (second sb-ext:*posix-argv*))

(defun show (analysis)
  (check-type analysis tlx:analysis)
  (format t "~s~%" (list (tlx:analysis-lexical analysis) (tlx:analysis-gloss analysis)
                         (tlx:analysis-root analysis) (tlx:analysis-pos analysis)
                         (tlx:analysis-derived-p analysis) (tlx:analysis-unchecked-p analysis))))

(destructuring-bind (binding library file) (rest sb-ext:*posix-argv*)
  (tlx:load-library library)
  (tlx:with-analyser (analyser file)
    (mapc #'show (tlx:lookup analyser "saw"))
    (mapc #'show (tlx:lookup analyser "rebake")))
  (let ((analyser (tlx:open-analyser file)))
    (dolist (derive '(:never :fallback :always))
      (format t "~a ~d~%" derive (length (tlx:lookup analyser "rebake" :derive derive))))
    (tlx:close-analyser analyser))
  ;; The binding's own source serves as a file that is not a built one.
  (handler-case (tlx:open-analyser binding)
    (tlx:tlx-error (condition)
      (format t "status ~d~%" (tlx:tlx-error-status condition)))))
