namespace Conic;

/// <summary>One of Conic's own formats. docs/files.md gives the rule for changing one.</summary>
/// <param name="Name">What files and messages call it.</param>
/// <param name="Version">The version that this release writes. It reads every one up to that.</param>
internal sealed record FileFormat(string Name, int Version)
{
    public static readonly FileFormat Container = new("container", 1);
    public static readonly FileFormat Bank = new("bank", 1);
    public static readonly FileFormat SearchBank = new("search-bank", 1);
    public static readonly FileFormat Shard = new("shard", 1);
    public static readonly FileFormat Checkpoint = new("checkpoint", 1);
    public static readonly FileFormat Triggers = new("conic-triggers", 1);
    public static readonly FileFormat Submission = new("conic-submission", 1);

    /// <summary>Why a file of a later version is refused, or null if the version is not later.</summary>
    public string? FindFault(long version) => version <= Version ? null
        : Later($"{Name} version {version}; this Conic knows up to {Version}");

    /// <exception cref="InvalidDataException">The file's <paramref name="version"/> is a later one.</exception>
    public void RefuseLater(string path, long version)
    {
        if (FindFault(version) is { } fault)
            throw new InvalidDataException($"{path}: {fault}.");
    }

    public static string Later(string evidence) =>
        $"a later version of Conic wrote it ({evidence}), so upgrade Conic or use another file";
}
