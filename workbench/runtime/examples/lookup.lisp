;;;; Prints the analyses of some words, one analysis to a line.
;;;;
;;;;     cc -O2 -shared -fPIC ../c/*.c -o libtlx.so
;;;;     sbcl --script lookup.lisp libtlx.so english.tlx funkier saw

(load (merge-pathnames "../lisp/tlx.lisp" *load-truename*))

(destructuring-bind (library file &rest words) (rest sb-ext:*posix-argv*)
  (tlx:load-library library)
  (handler-case
      (tlx:with-analyser (analyser file)
        (dolist (word words)
          (dolist (each (or (tlx:lookup analyser word) (format t "~a  ?~%" word)))
            (format t "~a  ~a  ~a~:[~;  derived~]~:[~;  unchecked~]~%" word
                    (tlx:analysis-lexical each) (tlx:analysis-gloss each)
                    (tlx:analysis-derived-p each) (tlx:analysis-unchecked-p each)))))
    (tlx:tlx-error (error)
      (format *error-output* "~a~%" error)
      (sb-ext:exit :code 2))))
