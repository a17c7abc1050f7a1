package pass.deposit.transport.dspace;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.AssemblerProvider;
import pass.deposit.assembler.EntryNames;
import pass.deposit.assembler.FileSet;
import pass.deposit.assembler.OptionalFields;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.assembler.PackageWriter;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.settings.Setting;

/** Offers the format that hands DSpace's REST API the files and an {@link ItemDescription}. */
public final class DSpaceAssemblerProvider implements AssemblerProvider {
    static final String BEAN_NAME = "DSpaceAssembler";

    private static final String SPECIFICATION = "DSpace";
    private static final String INVESTIGATORS = "investigators-as-authors";

    public DSpaceAssemblerProvider() {}

    @Override
    public List<String> specifications() {
        return List.of(SPECIFICATION);
    }

    @Override
    public String beanName() {
        return BEAN_NAME;
    }

    @Override
    public Assembler create(Setting assembler) {
        return create(assembler, assembler.get("protocol-binding"));
    }

    @Override
    public Assembler create(Setting assembler, Setting binding) {
        return new DSpaceAssembler(
                FileSet.options(assembler, SPECIFICATION, INVESTIGATORS),
                assembler.get("options").get(INVESTIGATORS).asBoolean(true),
                OptionalFields.in(binding));
    }

    private record DSpaceAssembler(PackageOptions options, boolean investigatorsAsAuthors, OptionalFields optional)
            implements Assembler {
        @Override
        public void assemble(DepositSubmission submission, LocalDate today, PackageWriter out) throws IOException {
            FileSet.write(
                    ItemDescription.of(submission, investigatorsAsAuthors, optional, today, out.warnings())
                            .toJson(),
                    EntryNames.asGiven(submission.files(), out.warnings()),
                    out);
        }
    }
}
