using System.Text.RegularExpressions;

namespace Conic.Cli.Tests;

public class FrameTests
{
    [Fact]
    public void EveryCommandHasHelpWithAnExample()
    {
        string listing = CommandRun.Of().AssertSucceeded().Output.Split("Commands:")[1].Split("Examples:")[0];
        string[] commands = [.. Regex.Matches(listing, @"(?m)^  (\w+)").Select(match => match.Groups[1].Value)];

        Assert.Contains("detect", commands);
        Assert.All(commands, command => Assert.Matches(
            $@"Examples:\s+conic {command}", CommandRun.Of(command, "--help").AssertSucceeded().Output));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1000, 11)]
    public void ProgressInALogIsSparse(int millisecondsPerStep, int expectedLines)
    {
        using var log = new StringWriter();
        var clock = new ManualClock();
        var progress = new ProgressLines("Working", log, clock);
        for (int step = 1; step <= 1000; step++)
        {
            clock.Milliseconds += millisecondsPerStep;
            progress.Report(step / 1000.0);
        }

        Assert.Equal(expectedLines, log.ToString().Count('%'));
    }

    private sealed class ManualClock : TimeProvider
    {
        public long Milliseconds { get; set; }

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => Milliseconds;
    }
}
