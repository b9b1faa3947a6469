using System.CommandLine;

namespace Conic.Cli.Commands;

/// <summary>The flags that choose between Conic's own kernels, FFTW and MKL.</summary>
internal static class BackendFlags
{
    public static Option<FftBackend> Fft() => Choice<FftBackend>("--fft", "Fourier transforms");

    public static Option<BlasBackend> Blas() => Choice<BlasBackend>("--blas", "products with the templates");

    private static Option<TBackend> Choice<TBackend>(string flag, string work)
        where TBackend : struct, Enum
    {
        string[] names = Array.ConvertAll(Enum.GetNames<TBackend>(), name => name.ToLowerInvariant());
        return new Option<TBackend>(flag)
        {
            Description = $"The library for {work}. 'conic info' shows what is installed. [default: auto]",
            HelpName = string.Join('|', names),
            CustomParser = result =>
            {
                string name = result.Tokens[0].Value;
                if (names.Contains(name, StringComparer.OrdinalIgnoreCase))
                    return Enum.Parse<TBackend>(name, ignoreCase: true);
                result.AddError($"{flag} is '{name}', but must be one of {string.Join(", ", names)}");
                return default;
            },
        };
    }
}
