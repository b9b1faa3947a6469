using Spectre.Console;

namespace Conic.Cli;

/// <summary>Progress on a screen. Spectre.Console is named only here, so that other runs never load it.</summary>
internal sealed class ProgressBar(ProgressTask task) : IProgress<double>
{
    private const string ShowCursor = "\e[?25h";

    public static void Show(string label, TextWriter screen, Action<IProgress<double>> work)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(screen),
            Interactive = InteractionSupport.Yes,
        });
        console.Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                // Spectre hides the cursor, and Ctrl-C would leave it hidden.
                if (console.Profile.Capabilities.Ansi)
                    screen.Write(ShowCursor);
                work(new ProgressBar(context.AddTask(Markup.Escape(label), maxValue: 1)));
            });
    }

    public void Report(double value) => task.Value = value;
}
