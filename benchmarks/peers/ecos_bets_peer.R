# Kelly's stakes on independent bets in ECOS, with a cone for each joint outcome: ecos_bets_peer.R BETS.
# Prints nanoseconds,remark. Only the solver is timed, not the listing of the outcomes. Wealth is written with the
# gross payoffs, half of which are 0, so that the matrix is as sparse as it can be.
suppressMessages({
    library(ECOSolveR)
    library(Matrix)
})
file <- commandArgs(TRUE)[1]
bets <- read.csv(file)
optimum <- scan(paste0(file, "-optimum"), quiet = TRUE)
wins <- as.matrix(expand.grid(rep(list(0:1), nrow(bets))))
outcomes <- nrow(wins)
chances <- exp(as.vector(wins %*% log(bets$probability) + (1 - wins) %*% log1p(-bets$probability)))
payoffs <- Matrix(cbind(sweep(wins, 2, bets$odds, "*"), 1), sparse = TRUE)
weights <- ncol(payoffs)

zeros <- function(height, width) Matrix(0, height, width, sparse = TRUE, doDiag = FALSE)
cones <- rbind(cbind(zeros(outcomes, weights), -Diagonal(outcomes)),
               cbind(-payoffs, zeros(outcomes, outcomes)),
               zeros(outcomes, weights + outcomes))[as.vector(t(matrix(seq_len(3 * outcomes), outcomes))), ]
G <- as(drop0(rbind(cbind(-Diagonal(weights), zeros(weights, outcomes)), cones)), "generalMatrix")
A <- as(Matrix(t(c(rep(1, weights), rep(0, outcomes))), sparse = TRUE), "generalMatrix")
h <- c(rep(0, weights), rep(c(0, 0, 1), outcomes))

start <- Sys.time()
answer <- ECOS_csolve(c(rep(0, weights), -outcomes * chances), G, h,
                      list(l = weights, q = NULL, e = as.integer(outcomes)), A, 1)
seconds <- as.numeric(Sys.time() - start, units = "secs")
growth <- sum(chances * log(as.vector(payoffs %*% answer$x[seq_len(weights)])))
cat(sprintf("%g,%s; growth off by %.2g\n", 1e9 * seconds, gsub(",", "", answer$infostring), abs(growth / optimum - 1)))
