// Calls nlssweep's Main once for each line of standard input, and answers each with a line. It ends when its input does.
using System.Reflection;
using System.Text.Json;
using NlsSweep.CommandHost;

MethodInfo main = Assembly.Load("nlssweep").EntryPoint!;
TextWriter replies = Console.Out;
while (Console.ReadLine() is { } line)
{
    CommandRequest request = JsonSerializer.Deserialize<CommandRequest>(line)!;
    using StringWriter output = new(), errors = new();
    Console.SetOut(output);
    Console.SetError(errors);
    Environment.SetEnvironmentVariable("NLSSWEEP_DATABASE", request.Database);
    Directory.SetCurrentDirectory(request.Folder);

    int code = (int)main.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [request.Arguments], null)!;

    // Windows would not let the test delete a folder that is still current.
    Directory.SetCurrentDirectory(AppContext.BaseDirectory);
    replies.WriteLine(JsonSerializer.Serialize(new CommandReply(code, output.ToString(), errors.ToString())));
}
