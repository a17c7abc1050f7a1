package pass.deposit.assembler;

import java.util.List;
import pass.deposit.settings.Setting;

/** Offers a package format. List the implementation in {@code META-INF/services}. */
public interface AssemblerProvider {
    /** The values of {@code assembler.specification} that choose this format. */
    List<String> specifications();

    /** The value of {@code assembler.beanName} that chooses this format. */
    String beanName();

    /** Makes an assembler from a repository's {@code assembler} section, or throws {@link ConfigurationException}. */
    Assembler create(Setting assembler);

    /** The same, for a format that also reads the repository's {@code protocol-binding}, as for its {@link Licence}. */
    default Assembler create(Setting assembler, Setting binding) {
        return create(assembler);
    }
}
