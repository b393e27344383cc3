;;; ambit-mode.el --- Edit Ambit, with its language server  -*- lexical-binding: t; -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1") (eglot "1.9"))
;; Keywords: languages
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; A major mode for .amb files, which starts `ambit lsp' through Eglot.

;;; Code:

(require 'eglot)

(defgroup ambit nil
  "Support for the Ambit language."
  :group 'languages)

(defcustom ambit-server "ambit"
  "The name or path of the `ambit' binary."
  :type 'string)

(defcustom ambit-mode-hook '(eglot-ensure)
  "Hook run on entering `ambit-mode'."
  :type 'hook)

(defvar ambit-mode-syntax-table
  (let ((table (make-syntax-table)))
    (mapc (lambda (symbol) (modify-syntax-entry symbol "." table)) "!#$%&*+./<=>?@^|~:")
    (modify-syntax-entry ?' "_" table)
    (modify-syntax-entry ?\{ "(}1nb" table)
    (modify-syntax-entry ?\} "){4nb" table)
    (modify-syntax-entry ?- ". 123" table)
    (modify-syntax-entry ?\n ">" table)
    table))

(defconst ambit--syntax-propertize
  (syntax-propertize-rules
   ;; A quote delimits a character, unless it is part of a name.
   ("\\(?:^\\|[^[:alnum:]_']\\)\\('\\)\\(?:[^'\\\n]\\|\\\\.[^'\n]*\\)\\('\\)" (1 "\"") (2 "\""))
   ;; Dashes that run into another symbol are an operator.
   ("\\(--+\\)[!#$%&*+./<=>?@^|~:]" (1 "."))))

(defconst ambit--font-lock-keywords
  `((,(regexp-opt '("case" "class" "data" "default" "deriving" "do" "else" "if" "import" "in"
                    "infix" "infixl" "infixr" "instance" "let" "module" "newtype" "of" "then"
                    "type" "where")
                  'symbols)
     . font-lock-keyword-face)
    ("^\\(?:overload\\|assume\\)\\_>" . font-lock-keyword-face)
    ("^[[:lower:]_][[:alnum:]_']*" . font-lock-function-name-face)
    ("\\_<[[:upper:]][[:alnum:]_']*" . font-lock-type-face)))

(defun ambit--show (command buffer-name)
  "Run the server's COMMAND at point, and show its text in BUFFER-NAME."
  (let ((text (jsonrpc-request
               (or (eglot-current-server) (user-error "Start the server first, with M-x eglot"))
               :workspace/executeCommand
               (list :command command :arguments (vector (eglot--TextDocumentPositionParams))))))
    (with-help-window buffer-name
      (princ text))))

(defun ambit-explain ()
  "Show how the overloading at point was resolved."
  (interactive)
  (ambit--show "ambit.explain" "*Ambit resolution*"))

(defun ambit-show-core ()
  "Show the dictionary-passing translation of the binding at point."
  (interactive)
  (ambit--show "ambit.core" "*Ambit core*"))

(defvar ambit-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map (kbd "C-c C-a") #'eglot-code-actions)
    (define-key map (kbd "C-c C-e") #'ambit-explain)
    (define-key map (kbd "C-c C-t") #'ambit-show-core)
    map))

;;;###autoload
(define-derived-mode ambit-mode prog-mode "Ambit"
  "Major mode for Ambit programs."
  (setq-local comment-start "-- "
              comment-start-skip "\\(?:--+\\|{-\\)\\s-*"
              font-lock-defaults '(ambit--font-lock-keywords)
              syntax-propertize-function ambit--syntax-propertize
              indent-tabs-mode nil
              electric-indent-inhibit t))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.amb\\'" . ambit-mode))

(add-to-list 'eglot-server-programs
             (cons 'ambit-mode (lambda (&rest _) (list ambit-server "lsp"))))

(provide 'ambit-mode)
;;; ambit-mode.el ends here
