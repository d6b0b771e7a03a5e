<tomcat-users>
  <user username="ada" password="secret" roles="admin"/>
  <user username="bob" password="secret" roles="guest"/>
</tomcat-users>
