package pass.deposit.operations.simulation;

/** What can go wrong. */
enum Fault {
    CRASH(Target.REQUEST),
    /** The process stands still for longer than a lease. */
    FREEZE(Target.REQUEST),
    SLOW_REQUEST(Target.REQUEST),
    LOST_REQUEST(Target.REQUEST),
    LOST_REPLY(Target.WRITE),
    /** The request takes effect after its caller has given up. */
    LATE_REQUEST(Target.WRITE),
    ERROR_BEFORE_EFFECT(Target.REQUEST),
    ERROR_AFTER_EFFECT(Target.WRITE),
    /** A repository turns a request down, or will not answer a question. */
    REFUSAL(Target.REQUEST),
    /** A gateway answers with a status of its own, from this request on and for any time. It may pass requests on. */
    GATEWAY(Target.REQUEST),

    SHUTDOWN(Target.SITE),
    SKEWED_CLOCK(Target.SITE),
    STORE_OUTAGE(Target.SITE),
    SEARCH_OUTAGE(Target.SITE),
    REPOSITORY_OUTAGE(Target.SITE),
    REPEATED_MESSAGE(Target.SITE),
    OPERATOR_RETRIES(Target.SITE),
    OPERATOR_FORCES(Target.SITE),
    OPERATOR_RESOLVES(Target.SITE),
    OPERATOR_REFRESHES(Target.SITE),
    /** Often after a curator has done something to the accepted item. */
    OPERATOR_AUDITS(Target.SITE),
    LOADER_WRITES(Target.SITE),
    STATUS_CLEARED(Target.SITE),
    RECORD_ERASED(Target.SITE),
    SUBMITTED_AGAIN(Target.SITE),
    /** An embargo is added, moved, removed or made unreadable in PASS. */
    EMBARGO_EDITED(Target.SITE),
    /** Another paper is found exposed, and a person ends that hold later. */
    HOLD_PLACED(Target.SITE),

    /** Only where messages are hints. */
    LOST_MESSAGE(Target.OTHER),
    /** One repository answers nothing. It is the only fault of its history, so that any delay is its doing. */
    HANGING_REPOSITORY(Target.OTHER);

    /** What a fault strikes. */
    enum Target {
        REQUEST,
        WRITE,
        /** Anything, between two requests or while there are none. */
        SITE,
        OTHER
    }

    final Target target;

    Fault(Target target) {
        this.target = target;
    }
}
