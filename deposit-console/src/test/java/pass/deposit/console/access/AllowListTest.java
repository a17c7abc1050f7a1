package pass.deposit.console.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AllowListTest {
    private final AllowList list = AllowList.parse("kit@example.edu,\n groups = library staff, email=noor@example.edu");

    @Test
    void bareAddressMustBeVerifiedAndMayDifferOnlyInAsciiCase() {
        assertThat(list.admits(Map.of("email", "KIT@example.edu", "email_verified", "true")))
                .isTrue();
        assertThat(list.admits(Map.of("email", "kit@example.edu"))).isFalse();
        assertThat(Stream.of("\u212Ait@example.edu", "kit@example.edu.example", "kit@exampleXedu"))
                .noneMatch(email -> list.admits(Map.of("email", email, "email_verified", true)));
    }

    @Test
    void missingVerificationIsBlamedOnlyWhereAnAddressNeedsIt() {
        assertThat(list.lacksVerification(Map.of("preferred_username", "kit@example.edu")))
                .isTrue();
        assertThat(list.lacksVerification(Map.of("email_verified", false))).isFalse();
        AllowList byId = AllowList.parse("oid=0b1e-c7, groups=5a-11");
        assertThat(byId.lacksVerification(Map.of("oid", "another"))).isFalse();
        assertThat(byId.admits(Map.of("oid", "0b1e-c7"))).isTrue();
    }

    @Test
    void namedClaimIsTakenAtTheProvidersWordAndMustMatchWhole() {
        assertThat(list.admits(Map.of("email", "noor@example.edu"))).isTrue();
        assertThat(list.admits(Map.of("groups", List.of("a", "library staff")))).isTrue();
        assertThat(list.admits(Map.of("groups", "former library staff", "name", "library staff")))
                .isFalse();
    }
}
