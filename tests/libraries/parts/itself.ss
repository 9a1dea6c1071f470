(include "itself.ss")
