using System.CommandLine;

namespace Conic.Cli;

/// <summary>A flag that names a member of an enumeration, in any case, and with hyphens or underscores.</summary>
internal sealed class ChoiceFlag<TChoice> : Option<string?>
    where TChoice : struct, Enum
{
    private readonly Enum[] _choices = [.. Enum.GetValues<TChoice>().Cast<Enum>()];

    /// <param name="name">The flag.</param>
    /// <param name="description">Its help. The default is the enumeration's zero, as it is in the library.</param>
    public ChoiceFlag(string name, string description)
        : base(name)
    {
        string[] words = Array.ConvertAll(_choices, Wording.Choice);
        (Description, HelpName) = ($"{description} [default: {words[0]}]", string.Join('|', words));
        Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var text }] && Find(text) is null)
                result.AddError($"{name} is '{text}', but must be one of {string.Join(", ", words)}.");
        });
    }

    /// <summary>The choice, or <paramref name="otherwise"/> if the flag is not given.</summary>
    public TChoice Read(ParseResult arguments, TChoice otherwise = default) =>
        arguments.GetValue(this) is { } text ? (TChoice)Find(text)! : otherwise;

    private Enum? Find(string text) => Array.Find(
        _choices, choice => Wording.Choice(choice).Equals(text.Replace('_', '-'), StringComparison.OrdinalIgnoreCase));
}
