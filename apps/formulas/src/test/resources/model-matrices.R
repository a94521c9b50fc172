# Writes model-matrices.tsv: each formula, its columns' names, and each column's sum weighted by the row number.
rows <- read.csv("rows.csv")
rows$f <- factor(rows$f, c("a", "b", "C"))
for (right in c("x + f", "0 + f + g", "x * f", "f:x", "f * g - f", "f / x", "0 + f:g", "(x + z + g)^2", "g:f + f - 1",
                "factor(n) + I(x^2)", "I(x > 0) + log(z)", "scale(x) * g", "poly(z, 3)", "sqrt(z):exp(x / 4)",
                "I(f == \"a\") + I(2 * x - z)", "x %in% g")) {
  m <- model.matrix(as.formula(paste("y ~", right)), rows)
  cat(right, "\t", paste(colnames(m), collapse = ";"), "\t",
      paste(signif(colSums(m * 1:8), 13), collapse = ";"), "\n", sep = "")
}
