using System.Text.Json.Nodes;
using Conic.Studies.TaylorT2;

namespace Conic.Studies.Tests.TaylorT2;

/// <summary>The independent reference values for the Taylor-T2 bank.</summary>
internal static class Recipe
{
    public static JsonNode Load() => JsonNode.Parse(File.ReadAllText(TestData.Reference("taylor_t2.json")));

    public static GridPoint Point(JsonNode pair) => new((double)pair[0], (double)pair[1]);

    /// <summary>The alternative boundary signal's masses are rounded, so its place on the grid defines it.</summary>
    public static GridPoint Injection(string name, JsonNode injection) => name == "boundary_alt"
        ? Point(injection["grid_position"])
        : GridPoint.OfMasses((double)injection["theta"][0], (double)injection["theta"][1]);
}
