using System.CommandLine;

namespace Conic.Cli;

/// <summary>What an argument or an option wants of its files.</summary>
/// <param name="Wanted">The files in words, to follow "takes".</param>
/// <param name="Kinds">The kinds of file that may serve.</param>
internal sealed record InputRole(string Wanted, params FileKind[] Kinds)
{
    public static InputRole Strain { get; } =
        new("strain, as GWOSC or gwpy HDF5, GWF, text or .npy", FileKind.Strain, FileKind.Array);

    public static InputRole Noise { get; } = new("a text file of frequencies and noise", FileKind.NoiseCurve);
}

/// <summary>An argument or an option whose values name files to read.</summary>
internal interface IInputSymbol
{
    InputRole Role { get; }
}

internal sealed class InputArgument<T>(string name, InputRole role) : Argument<T>(name), IInputSymbol
{
    public InputRole Role => role;
}

internal sealed class InputOption<T> : Option<T>, IInputSymbol
{
    public InputOption(string name, InputRole role)
        : base(name) => (Role, HelpName) = (role, "FILE");

    public InputRole Role { get; }
}
