using System.Runtime.InteropServices;
using System.Text;

namespace Workbench.Host.Execution;

/// <summary>The first byte of a message from the host to a child. Both are always the same build.</summary>
internal enum Order : byte
{
    /// <summary>Length and bytes of the instance for the runs that follow.</summary>
    Instance,

    /// <summary>Seed, time limit in ticks, threads, the parameters as pairs of text, a warm start, and what evidence is wanted.</summary>
    Solve,

    /// <summary>The time is up now.</summary>
    Cancel,

    /// <summary>Compile the solver's code ahead of its use, and answer <see cref="Report.Compiled"/>.</summary>
    Compile,
}

/// <summary>The first byte of a message from a child to the host. Times are milliseconds on the run's clock.</summary>
internal enum Report : byte
{
    /// <summary>The solver's description.</summary>
    Loaded,

    /// <summary>Why the plugin does not load.</summary>
    LoadFailed,
    Compiled,

    /// <summary>The clock has started. The child's processor time so far.</summary>
    Started,

    /// <summary>Time, number of edges, and the edges as they lie in memory.</summary>
    Tree,

    /// <summary>Time and bound.</summary>
    Bound,

    /// <summary>Time, the number of prices, and the prices as they lie in memory.</summary>
    Prices,

    /// <summary>A certificate's number, and the length and bytes of more of its text.</summary>
    Steps,

    /// <summary>A certificate's number, time, and the bound that its text so far proves. It is higher than any before it.</summary>
    Certified,

    /// <summary>The number of a certificate that will get no more text.</summary>
    CertificateClosed,

    /// <summary>The reason why no tree exists.</summary>
    NoTree,

    /// <summary>What is wrong with a program's output.</summary>
    Malformed,

    /// <summary>The sentence that tells of a report that came too late to count.</summary>
    Late,

    /// <summary>The number of counters, then each name and total.</summary>
    Counters,

    /// <summary>A <see cref="RunEnd"/>, and whether the child can serve another run.</summary>
    Ended,
}

/// <summary>How a solver's work came to an end, whatever it had reported.</summary>
internal enum Ending : byte
{
    Returned,
    Declined,
    OutOfTime,
    OutOfMemory,
    Crashed,

    /// <summary>A program died of a signal that asks a process to end, which a shutdown sends to the host too.</summary>
    Signalled,

    /// <summary>The system would not start a program, through a fault of its solver.json or of this machine.</summary>
    NotStarted,

    /// <summary>This machine could not make a program's scratch copy.</summary>
    Unprepared,
}

internal sealed record RunEnd(Ending Ending, string? Message, double SolveMs, double? CpuMs, long PeakBytes);

/// <summary>The messages that are more than a few numbers.</summary>
internal static class Protocol
{
    /// <summary>The hidden sub-command that makes the executable a child.</summary>
    public const string ChildCommand = "--child";

    /// <summary>A child prints this to its log after each run, so that the host knows when it has the run's whole log.</summary>
    public static ReadOnlySpan<byte> EndOfLog => "\0\u0001end of run 5d0f6c1e\u0002"u8;

    /// <summary>All text on a pipe, whatever the console's encoding. Half a surrogate pair from a plugin does not throw.</summary>
    public static Encoding Text { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: false);

    public static void WriteArray<T>(this BinaryWriter writer, ReadOnlySpan<T> items)
        where T : unmanaged
    {
        writer.Write(items.Length);
        writer.Write(MemoryMarshal.AsBytes(items));
    }

    public static T[] ReadArray<T>(this BinaryReader reader, int count)
        where T : unmanaged
    {
        var items = new T[count];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }

    public static void Write(this BinaryWriter writer, RunEnd end)
    {
        writer.Write((byte)end.Ending);
        writer.Write(end.Message ?? "");
        writer.Write(end.SolveMs);
        writer.Write(end.CpuMs ?? 0);
        writer.Write(end.PeakBytes);
    }

    public static RunEnd ReadRunEnd(this BinaryReader reader) => new(
        (Ending)reader.ReadByte(), reader.ReadString() is { Length: > 0 } message ? message : null, reader.ReadDouble(),
        reader.ReadDouble(), reader.ReadInt64());

    public static void Write(this BinaryWriter writer, SolverInfo info)
    {
        writer.Write(info.Name);
        writer.Write((byte)info.Kind);
        writer.Write(info.Summary);
        writer.Write(info.HonoursRequiredEdges);
        writer.Write(info.Parameters.Count);
        foreach (var parameter in info.Parameters)
        {
            writer.Write((byte)parameter.Kind);
            writer.Write(parameter.Name);
            writer.Write(parameter.Help);
            WriteValues(writer, parameter);
            writer.Write($"{parameter.Suggested}");
        }
    }

    public static SolverInfo ReadSolverInfo(this BinaryReader reader)
    {
        var (name, kind, summary) = (reader.ReadString(), (SolverKind)reader.ReadByte(), reader.ReadString());
        var honoursRequiredEdges = reader.ReadBoolean();
        var parameters = new Parameter[reader.ReadInt32()];
        for (var i = 0; i < parameters.Length; i++)
        {
            var (type, key, help) = ((ParameterKind)reader.ReadByte(), reader.ReadString(), reader.ReadString());
            parameters[i] = type switch
            {
                ParameterKind.Integer => Parameter.Integer(key, reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64(), help),
                ParameterKind.Real => Parameter.Real(key, reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), help),
                ParameterKind.Flag => Parameter.Flag(key, reader.ReadBoolean(), help),
                ParameterKind.Choice => Parameter.Choice(key, reader.ReadString(), reader.ReadString().Split('\0'), help),
                _ => Parameter.Text(key, reader.ReadString(), help),
            };
            parameters[i] = reader.ReadString() is { Length: > 0 } range ? parameters[i].Suggest(range) : parameters[i];
        }

        return new SolverInfo(name, kind, summary, parameters) { HonoursRequiredEdges = honoursRequiredEdges };
    }

    private static void WriteValues(BinaryWriter writer, Parameter parameter)
    {
        var choices = parameter.Kind == ParameterKind.Choice ? string.Join('\0', parameter.Choices) : null;
        foreach (var value in (object?[])[parameter.Default, parameter.Minimum, parameter.Maximum, choices])
        {
            switch (value)
            {
                case long whole:
                    writer.Write(whole);
                    break;
                case double real:
                    writer.Write(real);
                    break;
                case bool flag:
                    writer.Write(flag);
                    break;
                case string text:
                    writer.Write(text);
                    break;
            }
        }
    }
}
