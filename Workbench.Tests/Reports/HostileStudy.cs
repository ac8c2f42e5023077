using Workbench.Data;
using Workbench.Tests.Analysis;

namespace Workbench.Tests.Reports;

/// <summary>A small history in which every name that a user can choose tries to be more than text.</summary>
internal static class HostileStudy
{
    public static readonly string[] Names =
    [
        "=1+1", "<b>", "a_b&c", "\u001b[31mred\u001b]0;title\a", "\"x\",y|z\n", "\\input{x}%$--", "東京 é", "</svg><script>\uffff",
    ];

    public static Lab Make()
    {
        var lab = new Lab();
        var members = lab.Group("-g", [.. Names.Select((_, i) => 100_000L * (i + 1))]);
        lab.Db.Execute("UPDATE instances SET decimals = 2, scale = 100");
        foreach (var (member, name) in members.Zip(Names))
        {
            lab.Db.Execute("UPDATE members SET name = ?2 WHERE id = ?1", member, name);
            lab.Db.Execute(
                "INSERT INTO member_vertices (member_id, vertex, name) VALUES (?1, 1, ?2), (?1, 2, '@far')", member, name);
        }

        var (first, second) = (lab.Batch("+first"), lab.Batch("<i>second"));
        const string Parameters = """{"tag":"\u003Cb\u003E"}""";
        lab.RunAll(
            first,
            lab.Entry("old:tag=<b>", "a", parameters: Parameters),
            members,
            i => Lab.Tree(110_050 * (i + 1), ms: 1500.5 + i));
        lab.RunAll(
            second,
            lab.Entry("old:tag=<b>", "b", parameters: Parameters),
            members,
            i => Lab.Tree((110_050 * (i + 1)) + 999 - (i * 300), ms: 0.25));
        var proof = Lab.Proof(105_000, ms: 12.5) with
        {
            Message = "=cmd|' /c calc'!A0",
            Log = "\u001b[2Jcleared\n",
            Counters = new Dictionary<string, long> { ["<n>"] = 1234 },
        };
        lab.RunAll(second, lab.Entry("exact"), members[..2], i => i == 0 ? proof : new RunResult(RunStatus.Skipped));
        return lab;
    }
}
