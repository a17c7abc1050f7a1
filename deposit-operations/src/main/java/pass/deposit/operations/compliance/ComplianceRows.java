package pass.deposit.operations.compliance;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Embargo;
import pass.deposit.model.Funder;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.Text;
import pass.deposit.operations.compliance.ComplianceRow.AwardCells;
import pass.deposit.operations.compliance.ComplianceRow.DepositCells;
import pass.deposit.operations.compliance.ComplianceRow.PaperCells;
import pass.deposit.operations.paper.Folding;
import pass.deposit.operations.paper.Funding;
import pass.deposit.operations.paper.Paper;
import pass.deposit.operations.state.CaseState;
import pass.deposit.settings.Urls;

/** Makes the rows of a paper that a filter admits: each of its awards with each of its repositories. */
public record ComplianceRows(ComplianceFilter filter, EmbargoLimits limits, Instant now) {
    private static final int LONGEST_CELL = 2000;

    List<ComplianceRow> of(PaperPlacements paper) {
        if (!filter.days().contains(paper.paper().submittedAt())) {
            return List.of();
        }
        return awards(paper).stream()
                .flatMap(award ->
                        paper.placements().stream().map(placement -> row(paper, award.orElse(null), placement)))
                .toList();
    }

    /** What cannot be read passes every filter, since it might belong. */
    static ComplianceRow unreadable(String id, String why) {
        return new ComplianceRow(
                new PaperCells(Urls.withoutLogin(id), null, null, null, null),
                AwardCells.NONE,
                "",
                Standing.IN_TROUBLE,
                CaseState.UNREADABLE.wire(),
                ComplianceWords.state(CaseState.UNREADABLE),
                DepositCells.NONE,
                null,
                null,
                "It is listed, since it might belong. " + Text.brief(why, LONGEST_CELL));
    }

    /** A paper has rows with no award if it has none, or if the one that is asked for may be unreadable. */
    private List<Optional<Funding>> awards(PaperPlacements paper) {
        List<Optional<Funding>> admitted = paper.paper().awards().stream()
                .filter(filter.funding()::admits)
                .map(Optional::of)
                .toList();
        return admitted.isEmpty() && (filter.funding().isAny() || paper.mayHaveOtherFunding())
                ? List.of(Optional.empty())
                : admitted;
    }

    private ComplianceRow row(PaperPlacements found, @Nullable Funding award, Placement placement) {
        Paper paper = found.paper();
        Placement.WithDeposit made = placement instanceof Placement.WithDeposit deposit ? deposit : null;
        Embargo embargo = requireNonNullElse(made == null ? null : made.sent(), paper.embargo());
        // The service opens and closes by the day in UTC.
        Standing standing = Standing.of(placement, embargo, LocalDate.ofInstant(now, ZoneOffset.UTC));
        LocalDate submitted = day(paper.submittedAt());
        return new ComplianceRow(
                new PaperCells(paper.id().toString(), paper.title(), paper.doi(), name(paper.submitter()), submitted),
                award == null ? AwardCells.NONE : cells(award),
                Text.brief(placement.repositoryName(), LONGEST_CELL),
                standing,
                stateOf(placement),
                ComplianceWords.state(placement, standing),
                made == null ? DepositCells.NONE : cells(made),
                embargo instanceof Embargo.Until until ? until.end() : null,
                award == null
                        ? null
                        : limits.flag(award, embargo, paper.published(), submitted)
                                .orElse(null),
                ComplianceWords.note(found, placement, embargo));
    }

    private static String stateOf(Placement placement) {
        if (placement instanceof Placement.WithDeposit made) {
            return made.state().wire();
        }
        return placement instanceof Placement.WithoutDeposit unmade
                ? unmade.state().wire()
                : Standing.BY_HAND.wire();
    }

    private static AwardCells cells(Funding funding) {
        Award award = funding.award();
        Funder direct = funding.directFunder();
        String funder = nameOrKey(award.funderName(), award.funderKey());
        String group = funder == null ? AwardCells.NONE.funderGroup() : Folding.words(funder);
        String others = award.coPis().stream().map(Person::plainName).collect(joining("; "));
        return new AwardCells(
                award.number() == null ? null : Text.brief(award.number(), LONGEST_CELL),
                funder,
                group.isEmpty() ? String.valueOf(funder) : group,
                direct == null ? null : nameOrKey(direct.name(), direct.localKey()),
                name(award.pi()),
                others.isEmpty() ? null : Text.brief(others, LONGEST_CELL));
    }

    private DepositCells cells(Placement.WithDeposit made) {
        return new DepositCells(
                made.deposit(),
                day(made.dates().delivered()),
                day(made.dates().accepted()),
                made.copy().address(),
                made.copy().nihmsId(),
                made.copy().pmcid(),
                day(made.audit().at()),
                ComplianceWords.audit(made.audit()));
    }

    private static @Nullable String nameOrKey(@Nullable String name, @Nullable String key) {
        return name != null ? name : key;
    }

    private static @Nullable String name(@Nullable Person person) {
        return person == null ? null : person.plainName();
    }

    private @Nullable LocalDate day(@Nullable Instant time) {
        return time == null ? null : LocalDate.ofInstant(time, filter.days().zone());
    }
}
