using System.Text;

namespace Workbench.Tests.TestPlugins;

/// <summary>Sound and unsound evidence about the tests' hub, where a price of 9 at the first vertex gives the bound 23.</summary>
internal static class Witness
{
    private const string Root = "root 1 1 9\n";

    public static Dictionary<string, Action<Instance, ISolveContext>> Ways { get; } = new()
    {
        ["prices"] = (_, c) => Optimum(c).ReportPrices([9, 0, 0, 0, 0, 0]),
        ["weak-prices"] = (_, c) => Optimum(c).ReportPrices([4.5, 0, 0, 0, 0, 0]),
        ["prices-no-tree"] = (_, c) => c.ReportPrices([99, 99, 99, 99, 99, 99]),
        ["prices-nan"] = (_, c) => c.ReportPrices([9, double.NaN, 0, 0, 0, 0]),
        ["prices-short"] = (_, c) => c.ReportPrices([9]),
        ["certificate"] = (_, c) => Certify(Optimum(c), Root, 23)?.Dispose(),
        ["false-certificate"] = (_, c) => Certify(c, Root, 41),
        ["garbled-certificate"] = (_, c) => Certify(c, "root one\n", 23),
        ["parallel-certificates"] = (_, c) => Parallel.For(0, 3000, i => Certify(c, Root, i == 1500 ? 23 : i % 20)?.Dispose()),
        ["unclosed-certificates"] = (_, c) => Enumerable.Range(0, 3000).ToList().ForEach(i => Certify(c, Root, i == 500 ? 23 : i % 20)),
        ["long-certificate"] = (_, c) => Certify(Optimum(c), Root + Cuts(30_000), 23),
        ["certificate-then-exit"] = (_, c) =>
        {
            Certify(Optimum(c), Root + Cuts(30_000), 23)?.Write(Encoding.ASCII.GetBytes(new string('?', 1 << 20)));
            Environment.Exit(3);
        },
        ["certificate-then-wait"] = (_, c) =>
        {
            Certify(c, Root + Cuts(30_000), 23);
            c.ReportBound(23);
            c.Cancellation.WaitHandle.WaitOne();
        },
    };

    private static ISolveContext Optimum(ISolveContext context)
    {
        context.ReportTree([new(0, 1), new(0, 2), new(0, 3), new(3, 4), new(4, 5)]);
        return context;
    }

    private static ICertificate? Certify(ISolveContext context, string steps, long bound)
    {
        var certificate = context.BeginCertificate();
        certificate?.Write(Encoding.ASCII.GetBytes(steps));
        certificate?.Claim(bound);
        return certificate;
    }

    /// <summary>Lines that are sound and needless, and that a checker must keep.</summary>
    private static string Cuts(int count) => string.Concat(Enumerable.Range(1, count).Select(id => $"cut {id} 1 set 1 2 3\n"));
}
