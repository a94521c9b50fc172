# Writes functions.tsv: each formula, the rows that it keeps, its columns' names, and each column's sum weighted by the
# row number.
library(splines)
dummy <- lme4::dummy
rows <- read.csv("terms.csv", stringsAsFactors = TRUE)
for (right in c(
  "ns(z, 4)", "ns(z)", "ns(z, df = 2):f", "ns(z, df = 3, intercept = TRUE) - 1", "ns(z, intercept = T) - 1",
  "splines::ns(z, knots = c(5, 3), Boundary.knots = c(2, 7))", "ns(z, 3, Boundary.knots = c(2, 7))", "ns(u, 3)",
  "ns(z, 3) + u", "ns(log(z), knots = quantile(log(z), 1:2/3))", "ns(n, 3L)", "bs(z)", "splines::bs(z, df = 5)",
  "bs(z, degree = 1, knots = 4)", "bs(z, df = 6, deg = 2, intercept = TRUE) - 1", "bs(n, 9)",
  "bs(z, knots = seq(3, 6, by = 1.5), Boundary.knots = c(2, 7))", "bs(u, 4, Boundary.knots = range(x))",
  'relevel(f, ref = "mid")', 'relevel(factor(n), "10")', "relevel(f, 3) * x", 'relevel(as.factor(m), ref = "t")',
  'factor(f, levels = c("top", "low", "mid"))', 'factor(f, c("top", "none", "low"))',
  'factor(f, labels = c("L", "M", "T"))', 'factor(g, labels = c("one", "two", "one", "two"))',
  'factor(n, levels = c(10, 1, 2), labels = "k")', 'factor(g, exclude = "b")', "factor(x > 0, labels = 0:1)",
  "ordered(f) * x", "ordered(n)", "ordered(x > 0)", "0 + ordered(f) + as.ordered(g)", "factor(f, ordered = TRUE):x + x",
  'ordered(f, levels = c("mid", "top", "low"))', "C(f, contr.sum) * C(g, helmert)", "C(f, sum) + C(g, poly)",
  "C(f, treatment) + C(g, contr.treatment)", "C(f, SAS) + C(g, contr.SAS)", 'C(f, "contr.SAS") + C(g, base = 3)',
  "C(g, contr.treatment, base = 2)", "C(g, contr.treatment(4, base = 2))", "C(g, contr.poly, 2)", "C(f)",
  "C(factor(x > 0), stats::contr.sum)", "C(ordered(f), treatment)", "f:C(g, contr.helmert) + f",
  'dummy(f, "top")', "dummy(g)", 'lme4::dummy(g, c("d", "a")):x',
  "cut(z, c(0, 3, 6, 9))", "cut(z, 3)", "cut(z * 1000, breaks = 4)", "cut(p/1e4, 2)", "cut(z, c(2, 4, 7))",
  "cut(x, c(-Inf, 0, Inf))", "cut(x, c(-Inf, 0, 1, Inf), right = FALSE)", "cut(n, c(1, 10, 40), include.lowest = TRUE)",
  "cut(n, c(1, 10, 40), right = FALSE, include.lowest = TRUE)", "cut(n, c(1, 10, 40), right = F)",
  "cut(z, quantile(z), include.lowest = TRUE)", "cut(u, quantile(u, seq(0, 1, length.out = 4), na.rm = TRUE))",
  'cut(z, 3, labels = c("lo", "in", "hi"), ordered_result = TRUE)', "cut(z, 4, labels = FALSE)",
  "cut(z, 2, dig.lab = 5)", "cut(z + 1000, 3)", "as.numeric(cut(z, seq(0, 10, 2.5)))",
  "ifelse(z > 5, x, 0)", "ifelse(x > 0, log(x), 0)", 'ifelse(x > 0 | z > 6, "yes", "no")', "ifelse(x > 0, u, z)",
  "ifelse(is.na(u), mean(u, na.rm = TRUE), u) + is.na(u)", "ifelse(x > 0, z, NA)", 'ifelse(m == "r", TRUE, FALSE)',
  'ifelse(f == "low", "a", ifelse(z > 4, "c", "b"))', "pmin(z, 4) + pmax(z - 4, 0, x)", "pmax(u, x)",
  "pmin(u, x, na.rm = TRUE)", "interaction(f, x > 0)", 'interaction(f, g, sep = "_", lex.order = TRUE)',
  "interaction(m, f, z > 4, drop = TRUE)", "as.integer(interaction(f, n))", "as.numeric(f) + as.integer(m)",
  "as.numeric(factor(n))", "as.numeric(as.character(factor(n)))", "as.integer(x * 3) + as.integer(x > 0 | u > 0)",
  "as.character(n)", "as.Date(iso)", 'as.Date(local, format = "%d/%m/%Y")', 'I(as.Date(iso) >= "2024-02-01")',
  "as.numeric(as.Date(iso) - min(as.Date(iso)))", 'I(as.Date(iso) - as.Date("2024-01-01"))', "ns(as.Date(iso), 2)",
  'as.Date(n, origin = "2020-03-01")', "I(z - mean(z)) + u", "I((z - median(z))/sd(z)) + m", "I(z/max(z) - min(x, z))",
  "scale(z, center = median(z), scale = FALSE)", "I(z/sum(z) + var(x))", "round(z) + round(z, 1) + round(n, -1)",
  "round(p, digits = 2) + signif(z, 2)", "floor(x) + ceiling(z) + trunc(x) + sign(x)", "factor(round(z/4))",
  "qlogis(p) + plogis(x) + plogis(z, 4, 2)", "asin(sqrt(p)) + acos(p) + atan(x) + atan2(x, z) + tan(p)",
  "asinh(x) + acosh(z + 1) + atanh(p) + tanh(x)", "log(z, 10) + log(p, base = 2) + base::log(n, 3)",
  "stats::poly(z, 2)", 'I(m %in% c("r", "t"))', 'I(m %in% c("r", NA))', 'I(!m %in% "r")', "I(n %in% 1:10)",
  "I(u %in% c(NA, 0.5))", "I(u > 0 | x > 0)", "I(u > 0 & x > 0)", 'I(m == "r" | u > 0)', 'I(!(m != "r" & u < 0))',
  'I(m != "r")', ". - iso - local - g", "(. - iso - local - g - f - n - p)^2"
)) {
  formula <- as.formula(paste("y ~", right))
  frame <- suppressWarnings(model.frame(formula, rows, drop.unused.levels = TRUE))
  m <- model.matrix(formula, frame)
  kept <- as.integer(rownames(m))
  cat(right, "\t", length(kept), "\t", paste(colnames(m), collapse = ";"), "\t",
      paste(signif(colSums(m * kept), 12), collapse = ";"), "\n", sep = "")
}
