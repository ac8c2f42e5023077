namespace Workbench.Host.Authoring;

/// <summary>Writes a small working plugin project, with a copy of the contract so that it needs no package and no checkout.</summary>
public static class NewSolver
{
    /// <summary>
    /// Makes the folder <paramref name="name"/> under <paramref name="parent"/>, and gives the path of the solver's source.
    /// </summary>
    /// <exception cref="InputException">The name is not valid, or that folder holds files.</exception>
    public static string Write(string parent, string name)
    {
        RequireName(name);
        var folder = Path.Join(parent, name);
        if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new InputException($"{folder} is already there, and was left as it is. Choose another name, or move it away.");
        }

        var contract = typeof(ISolver).Assembly.Location;
        string[] contractFiles = [contract, Path.ChangeExtension(contract, ".xml")];
        Folders.Copy(
            Path.GetDirectoryName(contract)!, contractFiles.Where(File.Exists).Select(path => Path.GetFileName(path)),
            Path.Join(folder, "lib"));
        File.WriteAllText(Path.Join(folder, $"{name}.csproj"), Embedded.Text("Project.csproj.template"));
        File.WriteAllText(
            Path.Join(folder, "Directory.Build.props"),
            "<!-- Keeps the build settings of the folders above out of this project. -->\n<Project />\n");
        File.WriteAllText(Path.Join(folder, ".gitignore"), "obj/\n");

        var words = name.Split(['-', '_', '.'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => char.ToUpperInvariant(word[0]) + word[1..]);
        var className = string.Concat(words) + "Solver";
        var source = Path.Join(folder, className + ".cs");
        File.WriteAllText(
            source, Embedded.Text("Solver.cs.template").Replace("ExampleSolver", className).Replace("\"example\"", $"\"{name}\""));
        return source;
    }

    private static void RequireName(string name)
    {
        try
        {
            _ = new SolverInfo(name, SolverKind.Heuristic, "");
        }
        catch (ArgumentException error)
        {
            throw new InputException(error.Message, error);
        }

        // The first would be its own output folder, and a class named ISolver would hide the interface.
        if (name.ToUpperInvariant() is "PLUGINS" or "I")
        {
            throw new InputException($"'{name}' is taken. Choose another name for the solver.");
        }
    }
}
