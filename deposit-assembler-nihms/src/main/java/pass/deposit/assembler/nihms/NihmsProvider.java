package pass.deposit.assembler.nihms;

import pass.deposit.assembler.ArchiveFormat;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.AssemblerProvider;
import java.util.List;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.settings.Setting;
/** Offers NIHMS's package format. */
public final class NihmsProvider implements AssemblerProvider {
    static final String V2017 = "nihms-native-2017-07";

    public NihmsProvider() {}

    @Override
    public List<String> specifications() {
        return List.of(V2017);
    }

    @Override
    public String beanName() {
        return "nihmsAssembler";
    }

    @Override
    public Assembler create(Setting assembler) {
        PackageOptions options = PackageOptions.read(assembler, new PackageOptions(V2017, ArchiveFormat.TAR_GZIP, List.of()));
        // Nothing in this format lists digests, so none are taken.
        return new NihmsAssembler(new PackageOptions(V2017, options.archive(), List.of()), new BulkMeta2017());
    }
}
