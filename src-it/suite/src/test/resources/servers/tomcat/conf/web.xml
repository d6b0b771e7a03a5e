<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <!-- As in Tomcat's distribution. Without a default servlet, no filter runs. -->
  <servlet>
    <servlet-name>default</servlet-name>
    <servlet-class>org.apache.catalina.servlets.DefaultServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>default</servlet-name>
    <url-pattern>/</url-pattern>
  </servlet-mapping>
</web-app>
