package pass.deposit.model;

import java.net.URI;

/** A resource in PASS. Any field but the id may be missing. */
public sealed interface PassEntity
        permits Submission, Deposit, RepositoryCopy, Repository, PassFile, Publication, Journal, Grant, Funder, User {
    URI id();
}
