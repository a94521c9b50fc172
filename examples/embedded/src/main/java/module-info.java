/** An application that embeds the engine. Its plug-ins need only be on the module path. */
module com.example.embedded {
    requires org.polymix.engine;
}
