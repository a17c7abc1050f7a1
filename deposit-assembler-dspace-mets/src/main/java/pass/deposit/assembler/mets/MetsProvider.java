package pass.deposit.assembler.mets;

import java.util.List;
import pass.deposit.assembler.ArchiveFormat;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.AssemblerProvider;
import pass.deposit.assembler.Checksum;
import pass.deposit.assembler.DublinCore;
import pass.deposit.assembler.OptionalFields;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.settings.Setting;

/** Offers DSpace's METS package format. */
public final class MetsProvider implements AssemblerProvider {
    private static final PackageOptions USUAL = new PackageOptions(
            "http://purl.org/net/sword/package/METSDSpaceSIP", ArchiveFormat.ZIP, List.of(Checksum.MD5));

    public MetsProvider() {}

    @Override
    public List<String> specifications() {
        return List.of(USUAL.specification());
    }

    @Override
    public String beanName() {
        return "dspaceMetsAssembler";
    }

    @Override
    public Assembler create(Setting assembler) {
        return create(assembler, assembler.get("protocol-binding"));
    }

    @Override
    public Assembler create(Setting assembler, Setting binding) {
        PackageOptions options = PackageOptions.read(assembler, USUAL, "embargo-field", "investigators-as-authors");
        Setting own = assembler.get("options");
        if (options.archive() != ArchiveFormat.ZIP) {
            throw own.get("archive").unexpected("ZIP, the only archive that DSpace unpacks");
        }
        String embargoField = own.get("embargo-field").optional(Setting::asText).orElse("local.embargo.terms");
        if (!embargoField.matches(DublinCore.FIELD_NAME)) {
            throw own.get("embargo-field").unexpected("schema.element or schema.element.qualifier");
        }
        // METS has room for one digest of each file.
        return new MetsAssembler(
                new PackageOptions(
                        options.specification(),
                        options.archive(),
                        options.checksums().subList(0, 1)),
                new ItemFields(
                        embargoField, own.get("investigators-as-authors").asBoolean(true), OptionalFields.in(binding)));
    }
}
