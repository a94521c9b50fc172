# The numbers that a stored fit must keep giving, without their names and shapes. Most come from the Java process.
stored_numbers <- function(fit, rows) {
  views <- list(
    fixef = nlme::fixef(fit), vcov = as.matrix(vcov(fit)), logLik = logLik(fit), nobs = nobs(fit),
    variances = as.data.frame(nlme::VarCorr(fit))$vcov, ranef = nlme::ranef(fit), fitted = fitted(fit),
    residuals = residuals(fit, "response"), link = predict(fit, rows, se.fit = TRUE),
    mean = predict(fit, rows, type = "response"), population = predict(fit, rows, re.form = NA),
    tests = anova(fit)[[1]]
  )
  lapply(views, function(view) as.numeric(unlist(view, use.names = FALSE)))
}
