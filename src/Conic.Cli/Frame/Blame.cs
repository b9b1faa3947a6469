namespace Conic.Cli;

/// <summary>Puts a file's name on the library's complaint about values that came from that file.</summary>
internal static class Blame
{
    public static T On<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ArgumentException error) when (error.GetType() == typeof(ArgumentException))
        {
            string cause = CommandLine.WithoutParameterName(error);
            throw new InvalidDataException($"{path}: {char.ToLowerInvariant(cause[0])}{cause[1..]}", error);
        }
    }

    public static void On(string path, Action work) => On(path, () =>
    {
        work();
        return 0;
    });
}
