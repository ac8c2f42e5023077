using Workbench.Host.Execution;
using Workbench.Host.Plugins;
using Workbench.Host.Scheduling;
using Workbench.Host.Tui.Dialogs;

namespace Workbench.Host.Tui.Screens;

/// <summary>The parameters and limits of a batch that is being put together, with the forms that edit them.</summary>
internal sealed class BatchDraft(Shell shell, Action changed)
{
    // Only what differs from the defaults, as it was typed, by solver and parameter.
    private readonly Dictionary<(string Solver, string Parameter), string> typed = [];

    /// <summary>The batch but for its groups and solvers.</summary>
    public BatchRequest Request { get; set; } = new([], []);

    /// <summary>New fields that hold the seeds, the limits and the name.</summary>
    public Field[] LimitFields =>
    [
        new("seeds", $"{Request.Seeds}", "Runs each solver on each instance with the seeds 1 to this. Default: 1."),
        new(
            "time limit",
            Quantities.Exact(Request.Limits.Time),
            "Wall time for a run, such as 250ms, 15s, 2m or 1h. Default: 15s."),
        new("memory limit", $"{Request.Limits.MemoryMb}MB", "Memory for a run, such as 512MB or 2GB. Default: 1024MB."),
        new("threads", $"{Request.Limits.Threads}", "Threads that a solver may use. Default: 1."),
        Field.YesNo("verify", Request.Limits.Verify, "Asks each solver for a certificate of its bound, and checks it afterwards."),
        new("name", Request.Name ?? "", "The batch's name. Left empty, it is batch-1, batch-2 and so on."),
        Field.YesNo(
            "only missing", Request.OnlyMissing, "Leaves out each run that already has a result, so a new solver joins cheaply."),
    ];

    public static string Explain(Parameter parameter) =>
        $"{parameter.Help} Takes {parameter.Accepts}. Default: {Parameter.Format(parameter.Default)}.";

    public string? Typed(SolverInfo solver, Parameter parameter) => typed.GetValueOrDefault((solver.Name, parameter.Name));

    public string Spec(SolverInfo solver) => Spec(solver, solver.Parameters.Select(parameter => Typed(solver, parameter)));

    public void EditLimits(int first)
    {
        var fields = LimitFields;
        shell.Open(new Form(shell, "Seeds and limits", "Set", fields, _ => Apply(fields), first));
    }

    public void EditParameters(SolverInfo solver, int first, Action then)
    {
        Field[] fields =
        [
            .. solver.Parameters.Select(parameter => new Field(
                parameter.Name,
                Typed(solver, parameter) ?? Parameter.Format(parameter.Default),
                $"{Explain(parameter)} Several values, with commas between them, make a sweep.")),
        ];
        shell.Open(new Form(shell, $"Parameters of {solver.Name}", "Set", fields, _ => Apply(solver, fields, then), first));
    }

    private static string Spec(SolverInfo solver, IEnumerable<string?> values) => solver.Name + string.Concat(
        solver.Parameters.Zip(values).Where(each => each.Second is not null).Select(each => $":{each.First.Name}={each.Second}"));

    private void Apply(Field[] fields)
    {
        if (fields is [var seeds, var time, var memory, var threads, var verify, var name, var missing])
        {
            Request = Request with
            {
                Seeds = seeds.Whole(1, BatchRequest.MostSeeds),
                Limits = new RunLimits(
                    Quantities.ParseDuration(time.Text, time.Label),
                    Quantities.ParseMegabytes(memory.Text, memory.Label),
                    threads.Whole(1, RunLimits.MostThreads))
                {
                    Verify = verify.IsYes,
                },
                Name = name.TextOrNull,
                OnlyMissing = missing.IsYes,
            };
            changed();
        }
    }

    private void Apply(SolverInfo solver, Field[] fields, Action then)
    {
        var values = solver.Parameters.Zip(fields, (parameter, field) =>
            field.Text is "" || field.Text == Parameter.Format(parameter.Default)
                ? null
                : string.Join(',', field.Text.Split(',', StringSplitOptions.TrimEntries))).ToList();
        SolverSpec.Parse(Spec(solver, values)).Expand(solver);
        foreach (var (parameter, value) in solver.Parameters.Zip(values))
        {
            typed.Remove((solver.Name, parameter.Name));
            if (value is not null)
            {
                typed[(solver.Name, parameter.Name)] = value;
            }
        }

        then();
    }
}
