wrong = not 'x'
