using System.Buffers.Binary;
using System.Diagnostics;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Workbench.Host.Execution.Child;

/// <summary>
/// Compiles the code that a solver can reach, by following the calls in its IL. A warm-up on a tiny instance leaves most of a
/// large solver uncompiled, and the first real run would pay for that on its clock.
/// </summary>
internal sealed class Precompiler
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(3);

    private readonly Dictionary<short, OperandType> operands =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!)
            .ToDictionary(code => code.Value, code => code.OperandType);

    private readonly HashSet<MemberInfo> seen = [];
    private readonly Queue<MethodBase> waiting = new();

    public void CompileReachable(Type solver)
    {
        var clock = Stopwatch.StartNew();
        ReachVirtualMethods(solver);
        while (clock.Elapsed < Budget && waiting.TryDequeue(out var method))
        {
            try
            {
                Compile(method);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // Whatever cannot be compiled now is compiled, or fails, when the solver calls it.
            }
        }
    }

    /// <summary>
    /// The framework is compiled already, except where it is generic. Only a plugin's code and the contract are followed.
    /// </summary>
    private static bool IsSolverCode(Assembly assembly) =>
        assembly == typeof(ISolver).Assembly || AssemblyLoadContext.GetLoadContext(assembly) != AssemblyLoadContext.Default;

    private void Compile(MethodBase method)
    {
        var typeArguments = method.DeclaringType?.GetGenericArguments() ?? [];
        var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : [];
        Type[] arguments = [.. typeArguments, .. methodArguments];
        var ours = IsSolverCode(method.Module.Assembly);
        if (method.IsAbstract || (!ours && !arguments.Any(type => type.IsValueType)))
        {
            return;
        }

        // A struct that is passed as a type argument is called through its interfaces, which the IL does not name.
        Array.ForEach(arguments, ReachVirtualMethods);
        if (method.IsConstructor)
        {
            ReachVirtualMethods(method.DeclaringType);
        }

        if (ours && method.GetMethodBody()?.GetILAsByteArray() is { } code)
        {
            foreach (var token in CalledTokens(code))
            {
                Reach(method.Module.ResolveMethod(token, typeArguments, methodArguments));
            }
        }

        // A virtual method has no entry point to prepare until something asks for one.
        _ = method.MethodHandle.GetFunctionPointer();
        RuntimeHelpers.PrepareMethod(method.MethodHandle, [.. arguments.Select(type => type.TypeHandle)]);
    }

    private void Reach(MethodBase? method)
    {
        if (method is { ContainsGenericParameters: false } && seen.Add(method))
        {
            waiting.Enqueue(method);
        }
    }

    private void ReachVirtualMethods(Type? type)
    {
        for (; type is not null && IsSolverCode(type.Assembly) && seen.Add(type); type = type.BaseType)
        {
            // What the compiler writes for a record is never hot.
            foreach (var method in type.GetMethods(Declared).Where(m => m.IsVirtual && !m.IsDefined(typeof(CompilerGeneratedAttribute))))
            {
                Reach(method);
            }
        }
    }

    private List<int> CalledTokens(ReadOnlySpan<byte> code)
    {
        const byte TwoByteOpcode = 0xFE;
        var tokens = new List<int>();
        while (!code.IsEmpty)
        {
            var operand = operands[code[0] == TwoByteOpcode ? BinaryPrimitives.ReadInt16BigEndian(code) : code[0]];
            code = code[(code[0] == TwoByteOpcode ? 2 : 1)..];
            if (operand == OperandType.InlineMethod)
            {
                tokens.Add(BinaryPrimitives.ReadInt32LittleEndian(code));
            }

            code = code[(operand switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BinaryPrimitives.ReadInt32LittleEndian(code)),
                _ => 4,
            })..];
        }

        return tokens;
    }
}
