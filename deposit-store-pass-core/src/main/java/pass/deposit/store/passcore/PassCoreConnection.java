package pass.deposit.store.passcore;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.settings.Network;
import pass.deposit.settings.Variables;
import pass.deposit.store.EventSource;
import pass.deposit.store.FileSource;
import pass.deposit.store.PassConnection;
import pass.deposit.store.PassStore;

/** Puts the parts together. The broker's settings are read only for a mode that uses it. */
final class PassCoreConnection implements PassConnection {
    private final PassCoreSettings settings;
    private final JsonApi api;
    private final PassCoreStore store;
    private final FileDownloads files;
    private final Supplier<PassCoreEvents> events;

    PassCoreConnection(Variables variables, Network network, SubmissionLimits limits) {
        settings = PassCoreSettings.read(variables);
        PassCoreHttp http = new PassCoreHttp(settings, network);
        api = new JsonApi(http, settings, network, limits.metadata());
        OwnMessageFilter echoes = new OwnMessageFilter();
        Writes writes = new Writes(api, echoes);
        RowReader entities = new RowReader(new ResourceIds(settings.base()), limits.metadata());
        DepositReader deposits = new DepositReader(api, writes, entities.ids());
        store = new PassCoreStore(
                api,
                writes,
                entities,
                deposits,
                number -> new PassCoreGraph(number, api, entities, deposits, limits, settings.skipsTests()));
        files = new FileDownloads(http, settings.base());
        events = Suppliers.memoize(
                () -> new PassCoreEvents(MessageBroker.of(variables, network), entities.ids(), echoes, deposits));
    }

    @Override
    public PassStore store() {
        return store;
    }

    @Override
    public FileSource files() {
        return files;
    }

    @Override
    public EventSource events() {
        return events.get();
    }

    @Override
    public StartupWait startupWait() {
        return new StartupWait(settings.startupWait(), Variables.variable(PassCoreSettings.WAIT));
    }

    @Override
    public List<Check> checks() {
        return List.of(
                new Check("batches", new BatchCheck(api)::run),
                new Check("broker", () -> events.get().check()));
    }
}
