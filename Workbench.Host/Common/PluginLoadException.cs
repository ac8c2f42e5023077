namespace Workbench.Host.Common;

/// <summary>A plugin did not load. The message says why, as a sentence about it.</summary>
public sealed class PluginLoadException(string message) : Exception(message);
