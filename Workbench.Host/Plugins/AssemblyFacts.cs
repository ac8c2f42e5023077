using System.Diagnostics;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace Workbench.Host.Plugins;

/// <summary>What a DLL's metadata says. Reading it runs none of the DLL's code.</summary>
/// <param name="References">The assemblies that it was built against, with their versions.</param>
/// <param name="NativeImports">The native libraries that it calls.</param>
/// <param name="Unoptimised">Whether it tells the runtime not to optimise it, as a Debug build does.</param>
internal sealed record AssemblyFacts(Dictionary<string, Version> References, List<string> NativeImports, bool Unoptimised)
{
    public static string ContractName => typeof(ISolver).Assembly.GetName().Name!;

    /// <summary>The facts, or null if the file is not a whole .NET assembly.</summary>
    public static AssemblyFacts? Read(string path)
    {
        try
        {
            // Read into memory, not mapped: a file that is overwritten meanwhile must not fault the host.
            var bytes = File.ReadAllBytes(path);
            using var image = new PEReader(new MemoryStream(bytes));
            if (!image.HasMetadata || image.PEHeaders.SectionHeaders.Any(s => (long)s.PointerToRawData + s.SizeOfRawData > bytes.Length))
            {
                return null;
            }

            var metadata = image.GetMetadataReader();
            var references = metadata.AssemblyReferences.Select(metadata.GetAssemblyReference)
                .Select(r => (Name: metadata.GetString(r.Name), r.Version));
            var modules = Enumerable.Range(1, metadata.GetTableRowCount(TableIndex.ModuleRef));
            return new AssemblyFacts(
                references.DistinctBy(r => r.Name).ToDictionary(),
                [.. modules.Select(row => metadata.GetString(metadata.GetModuleReference(MetadataTokens.ModuleReferenceHandle(row)).Name))],
                metadata.GetAssemblyDefinition().GetCustomAttributes().Select(metadata.GetCustomAttribute)
                    .Any(a => DisablesOptimiser(metadata, a)));
        }
        catch (Exception error) when (error is BadImageFormatException or InvalidOperationException or OverflowException)
        {
            return null;
        }
    }

    private static bool DisablesOptimiser(MetadataReader metadata, CustomAttribute attribute)
    {
        if (attribute.Constructor.Kind != HandleKind.MemberReference
            || metadata.GetMemberReference((MemberReferenceHandle)attribute.Constructor)
                .Parent is not { Kind: HandleKind.TypeReference } type
            || metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)type).Name) != nameof(DebuggableAttribute))
        {
            return false;
        }

        // Two bytes of prologue, then the modes.
        var arguments = metadata.GetBlobReader(attribute.Value);
        arguments.ReadUInt16();
        return ((DebuggableAttribute.DebuggingModes)arguments.ReadInt32()).HasFlag(DebuggableAttribute.DebuggingModes.DisableOptimizations);
    }
}
