package pass.deposit.store;

import java.util.List;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassFile;
import pass.deposit.model.Submission;

/** A Submission and the resources that link to it, which are read only when they are asked for. */
public interface Family {
    Stored<Submission> submission();

    List<PassFile> files();

    List<Stored<Deposit>> deposits();
}
