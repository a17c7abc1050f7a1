package pass.deposit.assembler.nihms;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pass.deposit.assembler.ArchiveFormat;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.AssemblerProvider;
import pass.deposit.assembler.Licence;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.settings.Setting;

/** Offers NIHMS's package format. */
public final class NihmsProvider implements AssemblerProvider {
    private static final String V2017 = "nihms-native-2017-07";
    private static final String V2022 = "nihms-native-2022-05";

    public NihmsProvider() {}

    @Override
    public List<String> specifications() {
        return List.of(V2017, V2022);
    }

    @Override
    public String beanName() {
        return "nihmsAssembler";
    }

    @Override
    public Assembler create(Setting assembler, Setting binding) {
        if (binding.get(Licence.KEY).isPresent()) {
            throw binding.get(Licence.KEY).mistake("NIHMS's package has no place for a licence. Remove this key");
        }
        return create(assembler);
    }

    @Override
    public Assembler create(Setting assembler) {
        PackageOptions options = PackageOptions.read(
                assembler, new PackageOptions(V2017, ArchiveFormat.TAR_GZIP, List.of()), "funder-mapping");
        // Later configurations have this mapping whichever format they name, so it is allowed, and checked, for both.
        Map<String, String> funders = new HashMap<>();
        assembler
                .get("options")
                .get("funder-mapping")
                .asObject()
                .forEach((localKey, funder) -> funders.put(localKey.strip(), funder(funder)));
        boolean newer = assembler
                .get("specification")
                .optional(name -> name.oneOf(specifications()))
                .filter(V2022::equals)
                .isPresent();
        // Nothing in this format lists digests, so none are taken.
        return new NihmsAssembler(
                new PackageOptions(newer ? V2022 : V2017, options.archive(), List.of()),
                newer ? new BulkMeta2022(Map.copyOf(funders)) : new BulkMeta2017());
    }

    /** Today's PASS ships a mapping that spells one funder so, which NIHMS's DTD would refuse. */
    private static String funder(Setting name) {
        return name.asText().equalsIgnoreCase("ahqr") ? "ahrq" : name.oneOf(BulkMeta2022.FUNDERS);
    }
}
