slopes <- pair(lme4::lmer(y ~ arm + kind + x + (x | g), study))
inflated <- pair(glmmTMB::glmmTMB(count ~ arm + x + (1 | g), study, glmmTMB::nbinom2, ziformula = ~ arm * log(dose)))
small <- droplevels(study[as.integer(study$g) <= 7 & study$x > 0, ])

test_that("every method names an unknown argument", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  fit <- slopes$ours
  objects <- list(polymix = fit, ranef.polymix = ranef(fit), VarCorr.polymix = VarCorr(fit),
                  summary.polymix = summary(fit), polymix_fixed = structure(fit, class = c("polymix_fixed", "polymix")))
  needed <- list(getME = list("X"), confint = list(method = "Wald"))
  methods <- parseNamespaceFile("polymix", dirname(system.file(package = "polymix")))$S3methods
  expect_gt(nrow(methods), 35)
  for (row in seq_len(nrow(methods))) {
    name <- methods[row, 1]
    home <- methods[row, 4]
    call <- if (identical(home, "emmeans")) {
      list(emmeans::emmeans, fit, "arm")
    } else {
      c(list(if (is.na(home)) get(name) else getExportedValue(home, name), objects[[methods[row, 2]]]), needed[[name]])
    }
    said <- tryCatch({
      utils::capture.output(suppressMessages(eval(as.call(c(call, list(unheard = TRUE))))))
      "nothing"
    }, warning = conditionMessage, error = conditionMessage)
    expect_match(said, "unheard", info = toString(methods[row, 1:2]))
  }
})

test_that("an unknown option is refused whatever its value", {
  for (value in list(TRUE, FALSE, NULL, character(), 3)) {
    expect_error(polymix(y ~ x, study, unheard = value), "unheard")
    expect_error(polymix_results(slopes$ours, unheard = value), "unheard")
  }
})

test_that("the arguments of the peers' fitting functions are used, refused or named", {
  formula <- y ~ x + (1 | g)
  by_ml <- logLik(lme4::lmer(formula, study, REML = FALSE))
  expect_near(logLik(polymix(formula, study, reml = FALSE)), by_ml, 1e-7)
  expect_near(logLik(update(polymix(formula, study, reml = TRUE), REML = FALSE)), by_ml, 1e-7)
  expect_error(polymix(formula, study, REML = FALSE, reml = TRUE), "reml")
  expect_warning(polymix(formula, study, control = lme4::lmerControl(), start = 1), "'control', 'start'")
  expect_warning(polymix(yes ~ (1 | g), study, binomial, nAGQ = 0), "nAGQ")
  expect_error(polymix(yes ~ (1 | g), study, binomial, nAGQ = 5, method = "ep"), "nAGQ")
  expect_error(polymix(formula, study, devFunOnly = TRUE), "devFunOnly")
  expect_silent(polymix(formula, study, devFunOnly = FALSE, verbose = 0, start = NULL, sandwich = FALSE))
  expect_warning(polymix(formula, study, contrasts = list(arm = "contr.sum")), "no factor 'arm'")
  expect_error(polymix("model.toml", study), "takes no `data`")
  expect_error(update(slopes$ours, . ~ ., small), "needs a name")
})

test_that("ddf chooses the degrees of freedom after the fit", {
  adjusted <- hushed(polymix(y ~ kind + x + (1 | g), small, df = "kenward-roger"))
  plain <- hushed(update(adjusted, df = NULL))
  expect_gt(max(abs(coef(summary(plain))[, 2] / coef(summary(adjusted))[, 2] - 1)), 1e-3)
  expect_equal(coef(summary(plain, ddf = "Kenward-Roger")), coef(summary(adjusted)))
  expect_output(print(summary(plain, ddf = "Kenward-Roger")), "Kenward")
  expect_equal(coef(summary(adjusted, ddf = "Satterthwaite")), coef(summary(plain)))
  expect_equal(anova(plain, ddf = "kenward-roger"), anova(adjusted))
  expect_equal(broom.mixed::tidy(plain, ddf.method = "Kenward-Roger"), broom.mixed::tidy(adjusted))
  expect_warning(summary(plain, ddf = "lme4"), "'ddf'")
  expect_error(summary(inflated$ours, ddf = "Kenward-Roger"), "`ddf`")
  expect_error(anova(plain, type = "I"), "`type`")
  expect_error(summary(plain, sandwich = TRUE), "sandwich")
  expect_equal(logLik(adjusted, REML = FALSE), logLik(plain, REML = FALSE))
})

test_that("logLik and deviance give the other criterion at the same estimates", {
  for (reml in c(TRUE, FALSE)) {
    fits <- pair(lme4::lmer(y ~ arm + x + (1 | g), study, weights = w, REML = reml))
    expect_same(fits, function(fit) c(logLik(fit, REML = FALSE), logLik(fit, REML = TRUE)), 1e-7)
    expect_same(fits, function(fit) deviance(fit, REML = FALSE), 1e-7)
  }
  expect_error(logLik(inflated$ours, REML = TRUE), "`REML`")
})

test_that("the parts of the model are lme4's", {
  formula <- y ~ arm + log(dose) + I(2 * log(dose)) + (x | g) + (1 | kind)
  fits <- hushed(pair(lme4::lmer(formula, study)))
  for (view in list(
    function(fit) deparse(formula(fit, random.only = TRUE)), function(fit) names(model.frame(fit, fixed.only = TRUE)),
    function(fit) labels(terms(fit, fixed.only = FALSE)), function(fit) labels(terms(fit, random.only = TRUE)),
    function(fit) is.na(fixef(fit, add.dropped = TRUE)), function(fit) names(ranef(fit, whichel = "kind"))
  )) {
    expect_equal(view(fits$ours), view(fits$theirs))
  }
  expect_same(fits, function(fit) as.data.frame(VarCorr(fit, sigma = 2))$vcov, 5e-3)
  expect_equal(dim(vcov(fits$ours, complete = TRUE)), c(4, 4))
  expect_error(model.matrix(fits$ours, type = "random"), "type")
  expect_output(print(summary(fits$ours), correlation = TRUE), "Correlation of fixed")
})

test_that("weights and residuals are those of glm", {
  gaps <- transform(study, x = replace(x, 3, NA), cost = y^2)
  for (fits in list(
    pair(glm(cbind(events, 3) ~ x, data = gaps, family = binomial, na.action = na.exclude)),
    pair(glm(cost ~ x, data = gaps, family = Gamma("log"), weights = w, na.action = na.exclude)),
    pair(glm(y ~ x, data = gaps, weights = w, na.action = na.exclude))
  )) {
    for (type in c("prior", "working")) expect_same(fits, function(fit) weights(fit, type = type))
    for (type in c("response", "pearson", "deviance", "working")) expect_same(fits, function(fit) residuals(fit, type))
  }
  expect_same(slopes, function(fit) c(residuals(fit, scaled = TRUE), residuals(fit, "pearson", scaled = TRUE)))
  expect_same(inflated, function(fit) residuals(fit, "working"))
  expect_error(residuals(inflated$ours, re.form = NA), "re.form")
})

test_that("the zeros and the dispersion are components, as in glmmTMB", {
  expect_equal(deparse(formula(inflated$ours, component = "zi")), "~arm * log(dose)")
  expect_same(inflated, function(fit) model.matrix(fit, component = "zi"))
  expect_near(fixef(inflated$ours, component = "zi"), glmmTMB::fixef(inflated$theirs)$zi)
  expect_near(vcov(inflated$ours, component = "zi"), vcov(inflated$theirs)$zi, 5e-3, ignore_attr = TRUE)
  expect_same(inflated, function(fit) confint(fit, method = "wald", component = "zi")[, 1:2], 5e-3)
  columns <- c("estimate", "std.error", "conf.low")
  expect_same(inflated, function(fit) broom.mixed::tidy(fit, "fixed", conf.int = TRUE)[columns], 5e-3)
  expect_equal(broom.mixed::tidy(inflated$ours)[c("effect", "component", "term")],
               broom.mixed::tidy(inflated$theirs)[c("effect", "component", "term")], ignore_attr = TRUE)
  expect_error(model.matrix(slopes$ours, component = "zi"), "no formula for the component")
})

test_that("car's Anova takes its arguments", {
  for (type in 2:3) {
    expect_same(inflated, function(fit) car::Anova(fit, type, component = "zi"), 0.01)
    fits <- pair(lme4::lmer(y ~ arm * kind + kind * x + (1 | g), study))
    expect_same(fits, function(fit) car::Anova(fit, type = type, test.statistic = "Chisq"))
    expect_same(fits, function(fit) car::Anova(fit, type = type, vcov. = 2 * as.matrix(vcov(fit))))
    # pbkrtest has the expected information, and Polymix the observed.
    expect_same(fits, function(fit) car::Anova(fit, type = type, test.statistic = "F"), 0.01)
    counts <- pair(glmmTMB::glmmTMB(events ~ arm * kind + (1 | g), study, poisson))
    expect_same(counts, function(fit) car::Anova(fit, type = type), 0.01)
  }
  expect_message(car::Anova(slopes$ours), "lmerTest")
})

test_that("confint has the names of lme4 2.0, and takes its arguments", {
  fits <- pair(lme4::lmer(Reaction ~ Days + (Days | Subject), lme4::sleepstudy))
  expect_message(limits <- confint(fits$ours), "lme4 2.0")
  expect_near(limits[1:3, ], confint(fits$theirs, 1:3, quiet = TRUE))
  expect_message(named <- confint(fits$ours, method = "Wald", signames = FALSE), "degrees of freedom")
  expect_equal(rownames(named), rownames(confint(fits$theirs, method = "Wald", signames = FALSE)))
  drawn <- function(type) confint(fits$ours, "Days", method = "boot", nsim = 20, seed = 1, boot.type = type)
  expect_equal(c(drawn("basic")), 2 * fixef(fits$ours)[["Days"]] - rev(drawn("perc")))
  expect_near(mean(drawn("norm")), fixef(fits$ours)[["Days"]], 0.1)
  expect_error(confint(fits$ours, FUN = fixef), "FUN")
  expect_error(confint(fits$ours, "days", method = "Wald"), "`parm`")
  expect_warning(confint(inflated$ours, method = "Wald", nsim = 9), "nsim")
})

test_that("tidy takes broom.mixed's arguments", {
  variances <- function(fit) broom.mixed::tidy(fit, effects = "ran_pars", scales = "vcov")
  expect_same(slopes, function(fit) variances(fit)$estimate)
  expect_equal(variances(slopes$ours)$term, variances(slopes$theirs)$term)
  expect_same(slopes, function(fit) broom.mixed::tidy(fit, effects = "ran_coefs")$estimate)
})

test_that("predict, simulate and anova use what they are given", {
  new <- data.frame(arm = "treated", kind = "a", x = 1, g = "new")
  expect_silent(predict(slopes$ours, new, allow.new.levels = TRUE))
  expect_error(predict(slopes$ours, new, allow.new.levels = FALSE), "allow.new.levels")
  expect_warning(predict(slopes$ours, level = 0.9), "'level'")
  expect_error(predict(slopes$ours, type = "disp"), "`type`")
  expect_error(simulate(slopes$ours, use.u = TRUE, re.form = NA), "use.u")
  fits <- lapply(c(events ~ (1 | g), events ~ arm + (1 | g)), polymix, study, poisson)
  expect_equal(rownames(anova(fits[[1]], fits[[2]], test = "Chisq", model.names = c("a", "b"))), c("a", "b"))
  expect_warning(anova(fits[[1]], fits[[2]], type = 2), "'type'")
})
