package pass.deposit.assembler.bagit;

import java.util.List;
import java.util.Optional;
import pass.deposit.assembler.ArchiveFormat;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.AssemblerProvider;
import pass.deposit.assembler.Checksum;
import pass.deposit.assembler.Licence;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.settings.Setting;

/** Offers BagIt. */
public final class BagItProvider implements AssemblerProvider {
    private static final PackageOptions USUAL =
            new PackageOptions("bagit-1.0", ArchiveFormat.ZIP, List.of(Checksum.SHA512));
    private static final String TEMPLATE = "baginfo-template-resource";
    private static final String TOP_FOLDER = "top-folder";
    private static final String PLAIN_NAME = "plain-name";

    public BagItProvider() {}

    @Override
    public List<String> specifications() {
        return List.of(USUAL.specification());
    }

    @Override
    public String beanName() {
        return "bagItAssembler";
    }

    @Override
    public Assembler create(Setting assembler) {
        return create(assembler, Optional.empty());
    }

    @Override
    public Assembler create(Setting assembler, Setting binding) {
        return create(assembler, Licence.in(binding));
    }

    private static Assembler create(Setting assembler, Optional<Licence> licence) {
        PackageOptions options = PackageOptions.read(assembler, USUAL, TEMPLATE, TOP_FOLDER, PLAIN_NAME);
        Setting own = assembler.get("options");
        return new BagItAssembler(
                options,
                BagInfo.load(own.get(TEMPLATE), licence.orElse(null)),
                own.get(TOP_FOLDER).asBoolean(false),
                own.get(PLAIN_NAME).asBoolean(false));
    }
}
