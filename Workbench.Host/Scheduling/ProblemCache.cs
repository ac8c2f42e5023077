using Workbench.Host.Execution;
using Workbench.Host.Instances;

namespace Workbench.Host.Scheduling;

/// <summary>Keeps the instances of the latest runs decoded, within a budget of memory.</summary>
internal sealed class ProblemCache(Func<string, byte[]> fetch)
{
    private const long BudgetBytes = 64 << 20;

    private readonly OrderedDictionary<string, Problem> recent = [];
    private long held;

    public Problem Get(string hash)
    {
        lock (recent)
        {
            if (recent.TryGetValue(hash, out var known))
            {
                return known;
            }
        }

        var bytes = fetch(hash);
        var problem = new Problem(InstanceCodec.Decode(bytes), bytes);
        lock (recent)
        {
            held += recent.TryAdd(hash, problem) ? Size(problem) : 0;
            while (held > BudgetBytes && recent.Count > 1)
            {
                held -= Size(recent.GetAt(0).Value);
                recent.RemoveAt(0);
            }
        }

        return problem;
    }

    private static long Size(Problem problem)
    {
        var storedEdges = problem.Instance.Form == InstanceForm.Points ? 0 : problem.Instance.EdgeCount;
        return 1024 + (2L * problem.Bytes.Length) + (3 * sizeof(long) * storedEdges);
    }
}
