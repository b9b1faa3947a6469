namespace Conic.Cli;

/// <summary>Where a command's results and messages go: the process's own streams, or a test's.</summary>
internal sealed class Terminal(Stream output, TextWriter error)
{
    /// <summary>Standard output, for binary results.</summary>
    public Stream OutputStream => output;

    /// <summary>Standard output, for text results.</summary>
    public TextWriter Output { get; } = new StreamWriter(output) { AutoFlush = true, NewLine = "\n" };

    /// <summary>Standard error, for messages.</summary>
    public TextWriter Error => error;

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    public static Terminal OfProcess() => new(Console.OpenStandardOutput(), Console.Error)
    {
        OutputIsScreen = !Console.IsOutputRedirected,
        ErrorIsScreen = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
    };

    public void Warn(string message) => error.WriteLine($"conic: warning: {message}");

    /// <summary>Runs <paramref name="work"/>, which reports the share done, from 0 to 1, from any thread.</summary>
    public void WithProgress(string label, Action<IProgress<double>> work)
    {
        if (ErrorIsScreen)
            ProgressBar.Show(label, error, work);
        else
            work(new ProgressLines(label, error, TimeProvider.System));
    }

    /// <inheritdoc cref="WithProgress"/>
    public T WithProgress<T>(string label, Func<IProgress<double>, T> work)
    {
        T result = default!;
        WithProgress(label, progress => { result = work(progress); });
        return result;
    }
}
