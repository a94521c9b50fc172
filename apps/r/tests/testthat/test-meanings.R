test_that("blank and missing levels stay apart from those that are spelt like them", {
  rows <- transform(study, h = addNA(factor(c("", "(blank)", "NA", NA, letters)[g])))
  rows$f <- addNA(factor(c("", "(blank)", "NA", NA, "z")[1 + seq_len(nrow(rows)) %% 5]))
  expect_warning(fits <- pair(lme4::lmer(y ~ f + x + (1 | h), rows)), "level NA of 'h'")
  expect_same(fits, logLik, 1e-7)
  expect_same(fits, model.matrix)
  for (row in c(1, 14, 27, 38)) {
    expect_near(predict(fits$ours, droplevels(rows[row, ]), allow.new.levels = TRUE), fitted(fits$theirs)[row])
  }
})

test_that("an empty text is missing in a further table, and among the members of a row", {
  people <- levels(study$g)
  founders <- data.frame(id = people, sire = "", dam = "")
  plain <- logLik(polymix(y ~ x + (1 | g), study))
  expect_near(logLik(polymix(y ~ x + (1 | pedigree(g, founders)), study)), plain, 1e-7)
  expect_near(logLik(polymix(y ~ x + (1 | mm(g, nobody)), transform(study, nobody = ""))), plain, 1e-7)
  kin <- Matrix::sparseMatrix(1:30, 1:30, x = 1, dimnames = list(people, people))
  expect_near(logLik(polymix(y ~ x + (1 | known(g, kin)), study)), plain, 1e-7)
})

test_that("a declared visit with no rows keeps its place in a sequence", {
  names <- c("screen", "start", "middle", "late", "exit")
  set.seed(2)
  rows <- data.frame(id = gl(60, 5), time = 1:5, y = c(replicate(60, stats::arima.sim(list(ar = 0.7), 5))))
  rows <- rows[rows$time != 3, ]
  expected <- nlme::gls(y ~ 1, rows, nlme::corAR1(form = ~ time | id))
  for (ordered in c(FALSE, TRUE)) {
    rows$visit <- factor(names[rows$time], names, ordered = ordered)
    expect_near(c(logLik(polymix(y ~ 1, rows, residual = ~ ar1(visit | id)))), c(logLik(expected)), 1e-7)
    by_time <- hushed(polymix(y ~ visit + ar1(0 + factor(time) | id), rows))
    expect_silent(fixed <- polymix(y ~ visit + (1 | id), rows))
    expect_near(fixef(fixed), fixef(lme4::lmer(y ~ visit + (1 | id), rows)))
    expect_near(logLik(hushed(polymix(y ~ visit + ar1(0 + visit | id), rows))), logLik(by_time), 1e-6)
  }
})

test_that("an ordinal response whose factor has no order says which it was given", {
  rows <- transform(study, word = factor(c("low", "mid", "high", "top")[grade]))
  expect_warning(polymix(word ~ arm, rows, "ordinal"), "high.*low.*mid.*top")
  expect_silent(polymix(grade ~ arm + (1 | g), rows, "ordinal"))
})

test_that("the deviance of counts is that of their residuals", {
  expect_same(pair(glmmTMB::glmmTMB(count ~ arm + (1 | g), study, glmmTMB::nbinom2)), deviance)
  expect_message(deviance(polymix(grade ~ arm + (1 | g), study, "ordinal")), "-2 logLik")
})

test_that("glmmTMB's lognormal is not taken for Polymix's", {
  expect_error(polymix(y ~ arm + (1 | g), study, glmmTMB::lognormal()), "lognormal")
  expect_message(fit <- polymix(y ~ arm + (1 | g), study, "lognormal"), "glmmTMB")
  logged <- lme4::lmer(log(y) ~ arm + (1 | g), study, REML = FALSE)
  expect_near(means_of(fit, "arm", type = "response")[[1]], means_of(logged, "arm", type = "response")[[1]])
})

test_that("what lme4 and nlme take is taken", {
  expect_same(pair(lme4::lmer(y ~ 1 | g, study, offset = x)), logLik, 1e-7)
  for (formula in c(y ~ diag(0 + kind | g, hom = TRUE), y ~ cs(0 + kind | g, hom = TRUE))) {
    expect_same(hushed(pair(lme4::lmer(formula, study))), logLik, 1e-6)
  }
  by_arm <- nlme::lme(y ~ x, study, ~ 1 | g, weights = nlme::varIdent(form = ~ 1 | arm))
  expect_near(c(logLik(polymix(y ~ x + (1 | g), study, residual = ~ diag(arm)))), c(logLik(by_arm)), 1e-7)
  fits <- pair(glmmTMB::glmmTMB(yes ~ arm + x + (1 | g), study, binomial))
  expect_same(fits, function(fit) predict(fit, data.frame(arm = "treated", x = 0:1, g = NA), allow.new.levels = TRUE))
})

test_that("relative paths follow R's working folder", {
  polymix(y ~ x, study)
  dir.create(folder <- tempfile())
  old <- setwd(folder)
  on.exit(setwd(old))
  utils::write.csv(study, "study.csv", row.names = FALSE)
  expect_output(polymix_run(c("fit", "study.csv", "y ~ x", "--save", "fit.json")), "Fixed effects")
  expect_true(file.exists(file.path(folder, "fit.json")))
})

test_that("a variable that does not come from newdata is warned of", {
  outside <- polymix(events ~ arm + (1 | g), study, poisson, offset = log(study$days))
  expect_warning(predict(outside, transform(study, days = 1)), "log\\(study\\$days\\)' uses no column of newdata")
  inside <- polymix(events ~ arm + (1 | g), study, poisson, offset = log(days))
  expect_silent(predict(inside, transform(study, days = 1)))
})

test_that("car's other tests take the fixed effects", {
  fits <- pair(lme4::lmer(y ~ x + dose + kind + (1 | g), study))
  expect_near(car::vif(fits$ours), car::vif(fits$theirs))
  expect_near(car::linearHypothesis(fits$ours, "x = 0.1")$Chisq[2],
              car::linearHypothesis(fits$theirs, "x = 0.1")$Chisq[2])
  expect_near(unlist(car::deltaMethod(fits$ours, "x / dose")), unlist(car::deltaMethod(fits$theirs, "x / dose")))
})

test_that("fitted values and deviances with another meaning than the peer's say so", {
  expect_message(fitted(polymix(grade ~ arm + (1 | g), study, "ordinal")), "mean classes")
  expect_warning(deviance(polymix(events ~ arm + (1 | g), study, glmmTMB::nbinom1)), "glmmTMB's hold")
})

test_that("the formulas of the zeros and the dispersion take offsets", {
  fits <- pair(glmmTMB::glmmTMB(count ~ x + (1 | g), study, glmmTMB::nbinom2, ziformula = ~ arm + offset(log(w)),
                                dispformula = ~ offset(log(dose))))
  expect_same(fits, logLik)
  expect_same(fits, function(fit) predict(fit, transform(study, w = 2 * w), type = "zprob"))
  expect_same(fits, function(fit) means_of(fit, "arm", component = "zi"))
})

test_that("ziformula = ~ . leaves out the offset of the mean", {
  copied <- polymix(count ~ arm + offset(log(w)), study, poisson, ziformula = ~ .)
  expect_near(logLik(copied), logLik(polymix(count ~ arm + offset(log(w)), study, poisson, ziformula = ~ arm)), 1e-8)
})
