\name{wmcen_command}
\alias{wmcen_command}
\title{Run a wmcen command}
\description{Runs any command, such as \code{terms}, \code{compare} or \code{study}, in this process.}
\usage{
wmcen_command(...)
}
\arguments{
  \item{...}{The words of the command line, after \code{wmcen}.}
}
\value{The lines that it printed, invisibly. A command that fails is an error.}
\examples{
wmcen_command("terms")
}
