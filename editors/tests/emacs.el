;;; emacs.el --- Drive Emacs through a hover, an error and its fix  -*- lexical-binding: t; -*-

(package-initialize)
(require 'ambit-mode)
(require 'ert)

(defun ambit-test-await (what condition)
  "Let Emacs run until CONDITION returns a value, or fail naming WHAT."
  (let ((deadline (+ (float-time) 60))
        value)
    (while (not (setq value (funcall condition)))
      (when (> (float-time) deadline)
        (ert-fail (format "timed out waiting for %s" what)))
      (accept-process-output nil 0.05))
    value))

(defun ambit-test-errors ()
  "The errors that Flymake shows."
  (seq-filter (lambda (diagnostic) (eq (flymake-diagnostic-type diagnostic) 'eglot-error))
              (flymake-diagnostics)))

(defun ambit-test-hover ()
  "The documentation that ElDoc gets for point."
  (let (text)
    ;; Eglot answers only for a buffer that is on the screen.
    (set-window-buffer nil (current-buffer))
    (eglot-hover-eldoc-function (lambda (documentation &rest _) (setq text documentation)))
    (ambit-test-await "a hover" (lambda () text))))

(ert-deftest ambit-hover-error-and-fix ()
  (find-file "Matrix.amb")
  (should (eq major-mode 'ambit-mode))
  ;; Batch mode has no command loop and is never idle, so run what they would.
  (run-hooks 'post-command-hook)
  (ambit-test-await "the server" #'eglot-current-server)
  (flymake-start)

  (let ((errors (ambit-test-await "an error" #'ambit-test-errors)))
    (should (= (length errors) 1))
    (should (= (line-number-at-pos (flymake-diagnostic-beg (car errors))) 18))
    (should (string-match-p "Vector" (flymake-diagnostic-text (car errors))))

    (search-forward "left = m")
    (should (string-match-p "Mult a b c" (ambit-test-hover)))

    (goto-char (flymake-diagnostic-beg (car errors)))
    (save-current-buffer (ambit-explain))
    (with-current-buffer "*Ambit resolution*"
      (should (string-match-p "Mult Matrix Vector Matrix" (buffer-string))))

    ;; After a key, unlike after a click, Eglot asks in the minibuffer.
    (let ((last-nonmenu-event ?a)
          (completing-read-function
           (lambda (_prompt actions &rest _)
             (or (seq-find (lambda (title) (string-match-p "default clause" title))
                           (all-completions "" actions))
                 (ert-fail (list "no default clause among" (all-completions "" actions)))))))
      (eglot-code-actions (point) (flymake-diagnostic-end (car errors)) nil t)))
  (should (string-match-p "^default (Mult" (buffer-string)))

  ;; Flymake drops an error whose text is edited, so wait for the server's own word.
  (let (published)
    (advice-add 'eglot-handle-notification :after
                (lambda (_server method &rest _)
                  (when (eq method 'textDocument/publishDiagnostics)
                    (setq published t))))
    (eglot--signal-textDocument/didChange)
    (ambit-test-await "new diagnostics" (lambda () published)))
  (flymake-start)
  (ambit-test-await "the error to go" (lambda () (null (ambit-test-errors))))

  (let ((process (jsonrpc--process (eglot-current-server))))
    (eglot-shutdown (eglot-current-server) nil 30)
    (should-not (process-live-p process))))

(ert-run-tests-batch-and-exit)
