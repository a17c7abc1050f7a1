package pass.deposit.transport.invenio;

import java.util.List;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.AssemblerProvider;
import pass.deposit.assembler.FileSet;
import pass.deposit.assembler.Licence;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.settings.Setting;

/** Offers InvenioRDM's format: a record's description, and files that go one by one. */
public final class InvenioAssemblerProvider implements AssemblerProvider {
    static final String BEAN_NAME = "invenioRdmAssembler";
    private static final String SPECIFICATION = "invenioRdm";

    public InvenioAssemblerProvider() {}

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
        PackageOptions options = FileSet.options(assembler, SPECIFICATION, "resource-type", "default-publisher");
        Setting own = assembler.get("options");
        return new InvenioAssembler(
                options,
                new RecordMetadata(
                        own.get("resource-type").optional(Setting::asText).orElse("publication-article"),
                        own.get("default-publisher").optional(Setting::asText).orElse(null),
                        Licence.in(binding).orElse(null)));
    }
}
