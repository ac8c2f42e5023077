using SQLitePCL;
using Workbench.Host.Analysis.Sql;

namespace Workbench.Tests.Data;

public sealed class InterruptTests : IDisposable
{
    private const string Endless = """
        WITH RECURSIVE counting(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counting)
        SELECT count(*) FROM counting CROSS JOIN json_each('[1]')
        """;

    private readonly TestDatabase test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_stop_that_comes_while_a_query_is_prepared_cancels_it_and_the_connection_goes_on()
    {
        using var stop = new CancellationTokenSource();
        var db = test.Db;

        // SQLite asks the authorizer while it prepares, and it remembers an interrupt for as long as the outer query is open.
        long Stopped() => db.Query("SELECT 1", _ =>
        {
            raw.sqlite3_set_authorizer(
                db.Sqlite.Handle,
                (object _, int _, string _, string _, string _, string _) =>
                {
                    stop.Cancel();
                    return raw.SQLITE_OK;
                },
                null);
            return db.Scalar<long>(Endless);
        })[0];

        Assert.Throws<OperationCanceledException>(() => db.Read(Stopped, stop.Token));
        Assert.Equal(2, db.Read(() => db.Scalar<long>("SELECT count(*) FROM json_each('[1, 2]')")));
    }

    [Fact]
    public void A_users_query_stopped_at_any_moment_is_cancelled_and_not_called_wrong()
    {
        var random = new Random(1);
        for (var i = 0; i < 200; i++)
        {
            using var stop = new CancellationTokenSource();
            var spins = random.Next(25_000);
            var stopper = new Thread(() =>
            {
                Thread.SpinWait(spins);
                stop.Cancel();
            });
            stopper.Start();
            Assert.ThrowsAny<OperationCanceledException>(() => ReadOnlyQuery.Run(test.Database, Endless, 1, stop.Token));
            stopper.Join();
        }
    }
}
