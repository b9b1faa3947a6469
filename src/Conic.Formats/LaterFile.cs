using System.Text.Json;

namespace Conic.Formats;

/// <summary>Knows the files of later releases by their content, so that none is misread or replaced.</summary>
internal static class LaterFile
{
    /// <summary>Lets anything else pass: files of this release, foreign and damaged ones, and absent ones.</summary>
    /// <exception cref="InvalidDataException">The file, or the sidecar of a table, has a later version.</exception>
    public static void Refuse(string path)
    {
        byte[] head = FileHead.Read(path, ContainerHeader.Size);
        if (head is [])
            return;

        ContainerHeader.RefuseLater(path, head);
        BlockFormat.Shard.RefuseLater(path, head);
        BlockFormat.Checkpoint.RefuseLater(path, head);
        if (head.AsSpan().StartsWith(Hdf5File.Signature))
            FileFormat.Triggers.RefuseLater(path, TriggerHdf5.VersionOf(path));
        RefuseJson(path);
        RefuseJson(TriggerSidecar.PathBeside(path));
    }

    private static void RefuseJson(string path)
    {
        if (FileHead.Read(path, 1) is not [(byte)'{'])
            return;

        try
        {
            using var json = JsonDocument.Parse(FileHead.Read(path, TriggerSidecar.MostBytes));
            foreach (FileFormat format in (FileFormat[])[FileFormat.Triggers, FileFormat.Submission])
                format.RefuseLater(path, json.RootElement.VersionOf(format));
        }
        catch (JsonException)
        {
            // It is no file of ours.
        }
    }
}
